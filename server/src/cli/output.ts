import { isAbsolute, relative, sep } from "node:path";
import { InputError } from "../errors";
import { printable } from "../words";

export const EXIT_FINDINGS = 1;
export const EXIT_BAD_INPUT = 2;
const BATCH_CHARACTERS = 64 * 1024;

/** Raises the exit status, never lowers it. The process ends by itself, once all output has been written. */
export function failWith(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

/** One line on standard error. */
export function say(message: string): void {
  process.stderr.write(`jlayout: ${printable(message.replace(/\s*\n\s*/g, " "))}\n`);
}

/** Writes results as fast as their reader takes them, and stops producing them once it has gone, as `head` does. */
export async function print(output: string | Iterable<string>): Promise<void> {
  let batch = "";
  for (const piece of typeof output === "string" ? [output] : output) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    if (!(await write(batch))) return;
    batch = "";
  }
  if (batch) await write(batch);
}

function write(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === "EPIPE" || error.code === "EOF") resolve(!error);
      else reject(new InputError(`Cannot write the output: ${error.message}`));
    });
  });
}

/** Relative, with forward slashes, below the working directory. Any other path stays as it is. */
export function shownPath(file: string): string {
  const path = isAbsolute(file) ? relative(process.cwd(), file) : "";
  return path === "" || path.split(sep)[0] === ".." || isAbsolute(path) ? file : path.replaceAll(sep, "/");
}
