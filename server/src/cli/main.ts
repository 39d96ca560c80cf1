import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { InputError, messageOf } from "../errors";
import { addArrayCommand } from "./array";
import { addCheckCommand } from "./check";
import { addCompareCommand } from "./compare";
import { addFootprintCommand } from "./footprint";
import { addHeaderCommand } from "./header";
import { addHeapCommand } from "./heap";
import { addLspCommand } from "./lsp";
import { EXIT_BAD_INPUT, failWith, say } from "./output";
import { examples } from "./shared";
import { addShowCommand } from "./show";
import { addVerifyCommand } from "./verify";
import { addVmsCommand } from "./vms";

const COMMANDS = [
  addShowCommand,
  addFootprintCommand,
  addCheckCommand,
  addCompareCommand,
  addHeapCommand,
  addVerifyCommand,
  addArrayCommand,
  addHeaderCommand,
  addVmsCommand,
  addLspCommand,
];

const MORE_HELP = `${examples("jlayout show src/main/java", "jlayout compare Order.java", "jlayout help show")}

Exit status: 0 fine, 1 findings (check, verify), 2 wrong usage or unreadable input.`;

async function main(): Promise<void> {
  // `print` deals with a failed write. Without a listener, Node would also throw it.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

  const program = new Command("jlayout")
    .description("Show the memory layout of Java objects from source or class files, with no JVM.")
    .version(version)
    .addHelpText("after", MORE_HELP)
    .configureOutput({ outputError: (message) => say(message.replace(/^error: /, "").trim()) })
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  await program.parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  failWith(EXIT_BAD_INPUT);
  if (error instanceof InputError) say(error.message);
  else if (!(error instanceof CommanderError)) {
    say(`internal error: ${messageOf(error)} (set JLAYOUT_DEBUG=1 for a stack trace)`);
    if (process.env.JLAYOUT_DEBUG) console.error(error);
  }
});
