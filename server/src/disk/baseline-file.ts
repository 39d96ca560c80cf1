import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../errors";
import { LIMITS } from "../limits";
import { decode } from "./decode";

/** Undefined if there is no such file. Errors call it `shown`. */
export function readBaselineText(path: string, shown: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > LIMITS.archiveEntryBytes) throw new Error("it is far too large to be a baseline");
    return decode(readFileSync(path)).text;
  } catch (error) {
    throw new InputError(`Cannot read the baseline ${shown}: ${messageOf(error)}.`);
  }
}

/** The file is replaced in one step, so an interrupted run leaves the old one whole. */
export function writeBaselineText(path: string, shown: string, text: string): void {
  // Renaming over a symbolic link would replace the link and leave its target stale.
  const target = existsSync(path) ? realpathSync(path) : path;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(temporary, text, { flush: true, mode: statSync(target, { throwIfNoEntry: false })?.mode });
    renameSync(temporary, target);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw new InputError(`Cannot write the baseline ${shown}: ${messageOf(error)}.`);
  }
}
