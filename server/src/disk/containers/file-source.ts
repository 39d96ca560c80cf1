import { closeSync, openSync, readSync, statSync } from "node:fs";
import { readExactly, type ByteSource } from "../../classfile/archive";
import { InputError, messageOf } from "../../errors";

const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist",
  ENOTDIR: "it does not exist",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ELOOP: "it is a symbolic link that leads to itself",
};

/** Opens the file for each read. A descriptor held open would stop a build on Windows from replacing the jar. */
export function sourceOfFile(path: string): ByteSource {
  const stats = statSync(path);
  if (!stats.isFile()) throw new InputError("it is not a regular file");
  return {
    size: stats.size,
    read(position, length) {
      const descriptor = openSync(path, "r");
      try {
        const bytes = Buffer.allocUnsafe(length);
        return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

export function readWholeFile(path: string): Buffer {
  const source = sourceOfFile(path);
  return readExactly(source, 0, source.size);
}

/** The one line that says why a file, or an entry of it, could not be read. */
export function cannotRead(path: string, error: unknown, entry?: string): string {
  const cause = SYSTEM_FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  // An entry's name comes from the archive, and may hold line breaks or terminal escapes.
  return `Cannot read ${entry === undefined ? "" : `${entry.replace(/\p{Cc}/gu, "?")} in `}${path}: ${cause}.`;
}
