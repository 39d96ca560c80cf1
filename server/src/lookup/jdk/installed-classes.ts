import { existsSync, lstatSync, readdirSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import type { Archive } from "../../classfile/archive";
import { releaseOfClassFile } from "../../classfile/class-structure";
import type { CompiledClass } from "../../classfile/compiled-class";
import { openJimage } from "../../classfile/jimage";
import { readClass } from "../../classfile/read-class";
import { readModule, type CompiledModule } from "../../classfile/read-module";
import { openZip } from "../../classfile/zip";
import { InputError } from "../../errors";
import { classOfEntry, entryOfClass, isClassEntry } from "../../disk/containers/class-container";
import { cannotRead, sourceOfFile } from "../../disk/containers/file-source";
import { OBJECT, packageOf, type JdkClasses, type JdkModule } from "./jdk-classes";

/** Where the JDK keeps the classes that replace its usual ones under `--enable-preview`. */
const PREVIEW = "META-INF/preview/";
const NO_MODULE: CompiledModule = { name: "", exports: [], requiresTransitive: [] };

export interface InstalledClasses extends JdkClasses {
  /** The class that takes its place under `--enable-preview`, if there is one. */
  findPreview(binaryName: string): CompiledClass | undefined;
}

/** The class files of one module or jar: the entries of `archive` under `prefix`. */
interface Part {
  readonly file: string;
  readonly archive: Archive;
  readonly prefix: string;
  readonly entries: readonly string[];
}

/** A home as people give it: the JDK's folder, a macOS bundle, the `bin` folder, or a prefix whose `bin/java` is a link. */
export function homeAt(path: string): string {
  const bundled = join(path, "Contents", "Home");
  if (existsSync(bundled)) return bundled;
  const home = basename(path) === "bin" ? join(path, "..") : path;
  const java = join(home, "bin", "java");
  if (!existsSync(java) || !lstatSync(java).isSymbolicLink()) return home;
  const linked = join(realpathSync(java), "..", "..");
  // Up to 8, the link leads into the JRE inside the JDK.
  return basename(linked) === "jre" ? join(linked, "..") : linked;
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
  const read = (binaryName: string, folder: string): CompiledClass | undefined => {
    const part = partOfClass.get(binaryName);
    try {
      return part && readEntry(part, folder + entryOfClass(binaryName), readClass);
    } catch {
      return undefined;
    }
  };
  return {
    version: readEntry(base, entryOfClass(OBJECT), releaseOfClassFile) ?? 0,
    modules: () => modules,
    classNames: () => [...partOfClass.keys()],
    find(binaryName) {
      const compiled = read(binaryName, "");
      return compiled && read(binaryName, PREVIEW)?.isValue ? { ...compiled, isValue: true } : compiled;
    },
    findPreview: (binaryName) => read(binaryName, PREVIEW),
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
