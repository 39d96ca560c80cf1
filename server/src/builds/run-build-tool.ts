import spawn from "cross-spawn";
import { accessSync, constants, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Disk } from "../disk/disk";
import { InputError } from "../errors";
import type { Build } from "./build-module";

export interface AskOptions {
  readonly signal?: AbortSignal;
  /** What the tool prints, as it comes. */
  readonly onOutput?: (text: string) => void;
}

export interface Run {
  readonly succeeded: boolean;
  /** The start of what it printed. */
  readonly start: string;
  /** The end of it. */
  readonly output: string;
}

const TOOLS = {
  maven: { name: "Maven", command: "mvn", wrapper: "mvnw", windowsWrapper: "mvnw.cmd" },
  gradle: { name: "Gradle", command: "gradle", wrapper: "gradlew", windowsWrapper: "gradlew.bat" },
};
export type AskableBuild = Build & { readonly tool: keyof typeof TOOLS };

export function isAskable<Some extends Build>(build: Some | undefined): build is Some & AskableBuild {
  return build !== undefined && build.tool in TOOLS;
}

export function toolNameOf({ tool }: AskableBuild): string {
  return TOOLS[tool].name;
}

const KEPT_OUTPUT = 64 * 1024;
const ON_WINDOWS = process.platform === "win32";

/** The project's wrapper pins the tool's version, so it goes first. */
function commandOf({ tool, rootFolder }: AskableBuild): string[] {
  const wrapper = path.join(rootFolder, ON_WINDOWS ? TOOLS[tool].windowsWrapper : TOOLS[tool].wrapper);
  if (!existsSync(wrapper)) return [TOOLS[tool].command];
  if (ON_WINDOWS || isExecutable(wrapper)) return [wrapper];
  // A wrapper that came out of a zip file has lost its right to be executed, but still names its shell.
  return [/^#!.*\bbash\b/.test(readFileSync(wrapper, "latin1")) ? "bash" : "sh", wrapper];
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** As the user would type it in the build's top folder: `./gradlew` or `mvn`. */
export function toolCommandOf({ tool, rootFolder }: AskableBuild, disk: Disk): string {
  const { command, wrapper } = TOOLS[tool];
  return disk.isFile(path.join(rootFolder, wrapper)) ? `.${path.sep}${wrapper}` : command;
}

export function runBuildTool(
  build: AskableBuild,
  args: readonly string[],
  { signal, onOutput }: AskOptions,
): Promise<Run> {
  const { name } = TOOLS[build.tool];
  const [command = "", ...leading] = commandOf(build);
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(new InputError(`${name} was cancelled.`));
    const child = spawn(command, [...leading, ...args], {
      cwd: build.rootFolder,
      stdio: ["ignore", "pipe", "pipe"],
      windowsHide: true,
    });
    const cancel = (): void => {
      // On Windows the child is the shell that runs a batch file, and Java would outlive it.
      if (ON_WINDOWS) spawn.sync("taskkill", ["/pid", String(child.pid), "/t", "/f"], { windowsHide: true });
      else child.kill();
      reject(new InputError(`${name} was cancelled.`));
    };
    signal?.addEventListener("abort", cancel, { once: true });

    let start = "";
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text: string) => {
        if (start.length < KEPT_OUTPUT) start += text;
        output = (output + text).slice(-KEPT_OUTPUT);
        onOutput?.(text);
      });
    }
    child.on("error", (error: NodeJS.ErrnoException) => {
      const remedy = `Install ${name} and put ${command} on the PATH, or add its wrapper to ${build.rootFolder}.`;
      reject(
        new InputError(
          `Cannot run ${command}: ${error.code === "ENOENT" ? "it was not found" : error.message}. ${remedy}`,
        ),
      );
    });
    child.on("close", (status) => {
      signal?.removeEventListener("abort", cancel);
      resolve({ succeeded: status === 0, start, output });
    });
  });
}

export function failureOf(build: AskableBuild, { output }: Run): InputError {
  const explained = /^\[ERROR\] +(\w.*)|^\* What went wrong:\s+(.*)/m.exec(output);
  const cause = explained?.[1] ?? explained?.[2] ?? output.trim().split(/\r?\n/).at(-1);
  return new InputError(
    `${TOOLS[build.tool].name} gave no class path for ${build.buildFile}${cause ? `: ${cause.trim()}` : "."}`,
  );
}
