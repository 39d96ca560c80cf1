import { basename } from "node:path";
import { lazy } from "../../caching";
import { checkEntrySize, ExpansionBudget, sourceOfBuffer, type Archive } from "../../classfile/archive";
import type { CompiledClass } from "../../classfile/compiled-class";
import { readClass } from "../../classfile/read-class";
import { openZip } from "../../classfile/zip";
import { classOfEntry, entryOfClass, isClassEntry, type ClassContainer, type Report } from "./class-container";
import { sourceOfFile } from "./file-source";

const FIRST_VERSIONED_RELEASE = 9;
const APPLICATION_ROOT = /^(?:BOOT|WEB)-INF\/classes\//;
const NESTED_LIBRARY = /^(?:BOOT|WEB)-INF\/lib(?:-provided)?\/[^/]+\.jar$/;
const JAR_IN_AAR = /^(?:classes|libs\/[^/]+)\.jar$/;

/** A folder inside an archive at which packages start. */
interface Root {
  readonly archive: Archive;
  readonly prefix: string;
}

/**
 * Opens a jar, war, aar or jmod. Throws if its directory cannot be read; later faults are reported. The classes of its
 * nested libraries are found, and are not among `all`.
 */
export function openArchive(path: string, release: number, report: Report): ClassContainer {
  const budget = new ExpansionBudget();
  const archive = openZip(sourceOfFile(path), budget);
  const roots = rootsOf(path, archive, release, budget);
  const libraries = lazy(() => nestedRootsOf(archive, release, budget, (error, name) => report(path, error, name)));
  const found = new Map<string, CompiledClass | undefined>();

  function read(binaryName: string, from: readonly Root[]): CompiledClass | undefined {
    const entry = entryOfClass(binaryName);
    try {
      for (const { archive, prefix } of from) {
        const bytes = archive.read(prefix + entry);
        if (!bytes) continue;
        const compiled = readClass(bytes);
        return compiled.name === binaryName ? compiled : undefined;
      }
    } catch (error) {
      report(path, error, entry);
    }
    return undefined;
  }

  // Android's stubs of enums have real bodies, so they cannot be told one by one.
  const onlyStubs = basename(path) === "android.jar" || read("android.app.Activity", roots)?.isStub;
  const load = (binaryName: string): CompiledClass | undefined => {
    const compiled = read(binaryName, roots) ?? read(binaryName, libraries());
    return compiled && onlyStubs ? { ...compiled, isStub: true } : compiled;
  };

  const names = (): Set<string> => new Set(roots.toReversed().flatMap(classNamesIn));

  return {
    names: () => [...names(), ...libraries().flatMap(classNamesIn)],
    find(binaryName) {
      const compiled = found.get(binaryName) ?? load(binaryName);
      if (compiled) found.set(binaryName, compiled);
      return compiled;
    },
    *all() {
      for (const binaryName of names()) {
        const compiled = found.get(binaryName) ?? load(binaryName);
        if (compiled) yield compiled;
        else if (budget.isSpent) return;
      }
    },
  };
}

/** In the order of lookup. */
function rootsOf(path: string, archive: Archive, release: number, budget: ExpansionBudget): Root[] {
  if (/\.jmod$/i.test(path)) return [{ archive, prefix: "classes/" }];
  if (!/\.aar$/i.test(path)) return rootsOfJar(archive, release);
  // These jars stay in memory, so together they have the limit of one entry.
  let held = 0;
  return [...archive.names()].flatMap((name) => {
    const jar = JAR_IN_AAR.test(name) && archive.read(name);
    if (!jar) return [];
    checkEntrySize((held += jar.length));
    return [{ archive: openZip(sourceOfBuffer(jar), budget), prefix: "" }];
  });
}

/** The libraries inside a Spring Boot jar or a war. They may come to hundreds of megabytes, so only one is held at a time. */
function nestedRootsOf(
  archive: Archive,
  release: number,
  budget: ExpansionBudget,
  report: (error: unknown, name: string) => void,
): Root[] {
  let held: { name: string; bytes: Buffer } | undefined;
  const bytesOf = (name: string): Buffer =>
    (held = held?.name === name ? held : { name, bytes: archive.read(name) ?? Buffer.alloc(0) }).bytes;
  return [...archive.names()]
    .filter((name) => NESTED_LIBRARY.test(name))
    .flatMap((name) => {
      try {
        // A copy, since the jar's directory is kept and a slice would keep the whole jar with it.
        const read = (at: number, length: number): Buffer => Buffer.from(bytesOf(name).subarray(at, at + length));
        return rootsOfJar(openZip({ size: bytesOf(name).length, read }, budget), release);
      } catch (error) {
        report(error, name);
        return [];
      }
    });
}

function rootsOfJar(archive: Archive, release: number): Root[] {
  const versions = new Set<number>();
  const prefixes = new Set([""]);
  for (const name of archive.names()) {
    if (!name.startsWith("-INF/", name.indexOf("-"))) continue;
    const version = Number(/^META-INF\/versions\/(\d+)\//.exec(name)?.[1]);
    if (version >= FIRST_VERSIONED_RELEASE && version <= release) versions.add(version);
    prefixes.add(APPLICATION_ROOT.exec(name)?.[0] ?? "");
  }
  const newestFirst = versions.size > 0 && isMultiRelease(archive) ? [...versions].sort((a, b) => b - a) : [];
  return [...newestFirst.map((version) => `META-INF/versions/${version}/`), ...prefixes].map((prefix) => ({
    archive,
    prefix,
  }));
}

function isMultiRelease(archive: Archive): boolean {
  const [mainSection = ""] =
    archive
      .read("META-INF/MANIFEST.MF")
      ?.toString()
      .split(/\r?\n\r?\n/, 1) ?? [];
  return /^Multi-Release: *true *$/im.test(mainSection);
}

function classNamesIn({ archive, prefix }: Root): string[] {
  return [...archive.names()]
    .filter((name) => name.startsWith(prefix) && isClassEntry(name))
    .map((name) => name.slice(prefix.length))
    .filter((entry) => !/^(?:META|BOOT|WEB)-INF\//.test(entry))
    .map(classOfEntry);
}
