import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Archive } from "../../classfile/archive";
import { releaseOfClassFile } from "../../classfile/class-structure";
import { openJimage } from "../../classfile/jimage";
import { readClass } from "../../classfile/read-class";
import { readModule, type CompiledModule } from "../../classfile/read-module";
import { openZip } from "../../classfile/zip";
import { InputError } from "../../errors";
import { classOfEntry, entryOfClass, isClassEntry } from "../../disk/containers/class-container";
import { cannotRead, sourceOfFile } from "../../disk/containers/file-source";
import { packageOf, type JdkClasses, type JdkModule } from "./jdk-classes";

const OBJECT = "java.lang.Object";
const NO_MODULE: CompiledModule = { name: "", exports: [], requiresTransitive: [] };

export interface InstalledClasses extends JdkClasses {
  classNames(): string[];
}

/** The class files of one module or jar: the entries of `archive` under `prefix`. */
interface Part {
  readonly file: string;
  readonly archive: Archive;
  readonly prefix: string;
  readonly entries: readonly string[];
}

/** A home as people give it: the JDK's folder, a macOS bundle, or the `bin` folder. */
export function homeAt(path: string): string {
  const bundled = join(path, "Contents", "Home");
  if (existsSync(bundled)) return bundled;
  return basename(path) === "bin" ? join(path, "..") : path;
}

/** Throws an `InputError` unless `home` holds a readable class library. A class that is damaged counts as absent. */
export function readInstalledClasses(home: string): InstalledClasses {
  const parts = partsOf(homeAt(home));
  const partOfClass = new Map<string, Part>();
  const modules = parts.map((part): JdkModule => {
    const names = part.entries.filter(isClassEntry).map(classOfEntry);
    for (const name of names) if (!partOfClass.has(name)) partOfClass.set(name, part);
    const module = readEntry(part, "module-info.class", readModule) ?? NO_MODULE;
    return { ...module, packages: [...new Set(names.map(packageOf))].sort() };
  });
  const base = partOfClass.get(OBJECT);
  if (!base) throw new InputError(`${home} is not a JDK: it has no rt.jar, lib/modules or jmods with ${OBJECT}.`);
  return {
    version: readEntry(base, entryOfClass(OBJECT), releaseOfClassFile) ?? 0,
    modules: () => modules,
    classNames: () => [...partOfClass.keys()],
    find(binaryName) {
      const part = partOfClass.get(binaryName);
      try {
        // A JDK newer than the tables is read too: its layouts are estimates anyway, for want of its injected fields.
        return part && readEntry(part, entryOfClass(binaryName), (bytes) => readClass(bytes, Infinity));
      } catch {
        return undefined;
      }
    },
  };
}

function partsOf(home: string): Part[] {
  const image = join(home, "lib", "modules");
  if (existsSync(image)) return naming(image, () => partsOfImage(image));
  const jmods = filesIn(join(home, "jmods"), ".jmod");
  if (jmods.length > 0) return jmods.map((file) => partOfZip(file, "classes/"));
  const lib = [join(home, "jre", "lib"), join(home, "lib")].find((folder) => existsSync(join(folder, "rt.jar")));
  const jars = lib ? [...filesIn(lib, ".jar"), ...filesIn(join(lib, "ext"), ".jar")] : [];
  return jars.map((file) => partOfZip(file, ""));
}

function filesIn(folder: string, extension: string): string[] {
  const names = existsSync(folder) ? naming(folder, () => readdirSync(folder)) : [];
  const files = names.filter((name) => name.endsWith(extension)).map((name) => join(folder, name));
  return files.filter((file) => existsSync(file)).sort();
}

function partsOfImage(file: string): Part[] {
  const archive = openJimage(sourceOfFile(file));
  const byPrefix = new Map<string, string[]>();
  for (const name of archive.names()) {
    const prefix = name.slice(0, name.indexOf("/") + 1);
    if (!byPrefix.has(prefix)) byPrefix.set(prefix, []);
    byPrefix.get(prefix)?.push(name.slice(prefix.length));
  }
  return [...byPrefix].map(([prefix, entries]) => ({ file, archive, prefix, entries: entries.filter(isInPackage) }));
}

function partOfZip(file: string, prefix: string): Part {
  const archive = naming(file, () => openZip(sourceOfFile(file)));
  const entries = [...archive.names()]
    .filter((name) => name.startsWith(prefix))
    .map((name) => name.slice(prefix.length));
  return { file, archive, prefix, entries: entries.filter(isInPackage) };
}

function isInPackage(entry: string): boolean {
  return entry.includes("/") && !entry.startsWith("META-INF/");
}

function readEntry<Result>(part: Part, entry: string, parse: (bytes: Buffer) => Result): Result | undefined {
  return naming(part.file, () => {
    const bytes = part.archive.read(part.prefix + entry);
    return bytes && parse(bytes);
  });
}

function naming<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new InputError(cannotRead(file, error));
  }
}
