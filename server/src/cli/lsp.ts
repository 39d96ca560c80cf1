import type { Command } from "commander";

export function addLspCommand(program: Command): void {
  program
    .command("lsp")
    .description("run the language server, for an editor")
    .option("--stdio", "speak over standard input and output (the default)")
    // Clients append flags of their own, such as --clientProcessId and --node-ipc, which the server reads itself.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async () => {
      const { startServer } = await import("../lsp/server");
      startServer();
    });
}
