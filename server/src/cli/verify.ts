import type { Command } from "commander";
import { EXIT_BAD_INPUT, EXIT_FINDINGS, failWith, print, say, shownPath } from "./output";
import { classOption, reported } from "./selection";
import {
  addProjectOptions,
  createService,
  examples,
  formatOption,
  PATHS_HELP,
  repeated,
  type ProjectOptions,
} from "./shared";

const EXIT_INTERRUPTED = 130;

const MORE_HELP = `
The JDK is that of --jdk, else of JAVA_HOME, the PATH or the usual places. Unless --vm names a
profile, that JDK's own is compared. No code of yours runs: no static initialiser, annotation
processor or agent. The exit status is 1 if a class differs, and 2 if one could not be checked.
${examples(
  "jlayout verify src/main/java",
  "jlayout verify src/main/java --compiled target/classes",
  'jlayout verify library.jar --vm-options="-XX:+UseCompactObjectHeaders"',
)}`;

interface VerifyCommandOptions extends ProjectOptions {
  readonly class?: string[];
  readonly compiled?: string[];
  readonly format: "text" | "json";
}

export function addVerifyCommand(program: Command): void {
  const command = program
    .command("verify")
    .description("measure the classes in your own JVM, and list every difference from the prediction")
    .argument("[paths...]", PATHS_HELP)
    .addOption(classOption())
    .option(
      "--compiled <path>",
      "a folder or jar in which your build has compiled the sources; may be repeated",
      repeated,
    )
    .addOption(formatOption(["text", "json"]))
    .addHelpText("after", MORE_HELP);
  addProjectOptions(command).action(async (paths: string[], options: VerifyCommandOptions) => {
    // An interrupt ends the JDK's processes and removes the temporary files before this one ends.
    const interrupt = new AbortController();
    for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => interrupt.abort());
    try {
      await verify(paths, options, interrupt.signal);
    } catch (error) {
      if (!interrupt.signal.aborted) throw error;
      failWith(EXIT_INTERRUPTED);
    }
  });
}

async function verify(paths: string[], options: VerifyCommandOptions, signal: AbortSignal): Promise<void> {
  const { verifySelection } = await import("../service/verify");
  const { countsOf, verificationJson, verificationText } = await import("../report/verify-report");
  const how = { compiled: options.compiled, signal, onProgress: process.stderr.isTTY ? say : undefined };
  const verification = reported(await verifySelection(createService(options), paths, options.class, how));

  await print((options.format === "json" ? verificationJson : verificationText)(verification, shownPath));
  const { different, unchecked } = countsOf(verification);
  if (different > 0) failWith(EXIT_FINDINGS);
  else if (unchecked > 0) failWith(EXIT_BAD_INPUT);
}
