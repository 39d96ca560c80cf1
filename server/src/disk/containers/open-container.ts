import { statSync } from "node:fs";
import { openArchive } from "./archive-container";
import { NO_CLASSES, type ClassContainer, type ContainerOptions, type Report } from "./class-container";
import { cannotRead } from "./file-source";
import { openClassFile, openFolder } from "./folder-container";

export type { ClassContainer } from "./class-container";

/** Opens a folder, class file, jar, war, aar or jmod at its first use. Open an archive anew when it changes. */
export function openContainer(path: string, { release, onProblem }: ContainerOptions): ClassContainer {
  const reported = new Set<string>();
  const report: Report = (file, error, entry) => {
    if (!reported.has(file)) onProblem(cannotRead(file, error, entry));
    reported.add(file);
  };
  let container: ClassContainer | undefined;
  const opened = (): ClassContainer => (container ??= open(path, release, report));
  return { find: (binaryName) => opened().find(binaryName), all: () => opened().all(), names: () => opened().names() };
}

function open(path: string, release: number, report: Report): ClassContainer {
  try {
    if (statSync(path).isDirectory()) return openFolder(path, report);
    return /\.class$/i.test(path) ? openClassFile(path, report) : openArchive(path, release, report);
  } catch (error) {
    report(path, error);
    return NO_CLASSES;
  }
}
