import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { compilerNamed, type Settings } from "../../settings";

const LEVELS = ["error", "warning", "information", "hint", "off"] as const;
export type DiagnosticLevel = (typeof LEVELS)[number];

/** The `javaLayout` settings of one workspace folder, checked, with every path absolute. */
export interface EditorSettings extends Settings {
  readonly classHints: boolean;
  readonly fieldHints: boolean;
  readonly hover: boolean;
  readonly hoverAtUses: boolean;
  /** By finding code. A code that is absent keeps the finding's own severity. */
  readonly diagnostics: Readonly<Record<string, DiagnosticLevel>>;
  readonly holeWarningBytes?: number;
  readonly cacheLineSize: 64 | 128;
}

export const DEFAULT_SETTINGS: EditorSettings = {
  classHints: true,
  fieldHints: true,
  hover: true,
  hoverAtUses: true,
  diagnostics: {},
  cacheLineSize: 64,
};

/** Settings by dotted name without the `javaLayout.` prefix, as the client sent them. */
export type RawSettings = Readonly<Record<string, unknown>>;

/** Clients nest settings or write dotted names, with or without the section's name. All come out the same. */
export function flattenSettings(value: unknown, prefix = ""): RawSettings {
  if (value === null || value === undefined) return {};
  if (typeof value === "object" && !Array.isArray(value)) {
    const parts = Object.entries(value).map(([key, part]) => flattenSettings(part, prefix ? `${prefix}.${key}` : key));
    return Object.fromEntries(parts.flatMap((part) => Object.entries(part)));
  }
  return prefix ? { [prefix.replace(/^javaLayout\./, "")]: value } : {};
}

interface ValueType<T> {
  readonly expected: string;
  /** Undefined for a value of another type. */
  parse(value: unknown): T | undefined;
}

const TEXT: ValueType<string> = {
  expected: "a string",
  parse: (value) => (typeof value === "string" ? value.trim() : undefined),
};
const SWITCH: ValueType<boolean> = {
  expected: "true or false",
  parse: (value) => (typeof value === "boolean" ? value : undefined),
};
const POSITIVE: ValueType<number> = {
  expected: "a whole number from 1",
  parse: (value) => (/^[1-9]\d{0,8}$/.test(String(value)) ? Number(value) : undefined),
};

function oneOf<const T>(...allowed: T[]): ValueType<T> {
  return {
    expected: `one of ${allowed.join(", ")}`,
    parse: (value) => allowed.find((candidate) => String(candidate) === String(value)),
  };
}

function stringsOf(value: unknown): string[] | undefined {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.every((item) => typeof item === "string") ? items : undefined;
}

function pathsFrom(folder: string): ValueType<string[]> {
  const absolute = (path: string): string =>
    resolve(
      folder,
      path
        .replace(/^\$\{workspaceFolder\}/, ".")
        .replace(/^(?:~|\$\{userHome\})($|[\\/].*)/, (_, rest: string) => join(homedir(), rest)),
    );
  return {
    expected: "a list of paths",
    parse: (value) =>
      stringsOf(value)
        ?.flatMap((item) => item.split(delimiter))
        .filter((path) => path !== "")
        .map(absolute),
  };
}

const COMPILER: ValueType<Settings["compiler"]> = {
  expected: "auto, ecj, or javac-N from javac-8 on",
  parse(value) {
    try {
      return typeof value === "string" ? compilerNamed(value) : undefined;
    } catch {
      return undefined;
    }
  },
};
const OPTIONS: ValueType<string> = { expected: "a string", parse: (value) => stringsOf(value)?.join(" ").trim() };
const LEVEL: ValueType<DiagnosticLevel> = {
  expected: `one of default, ${LEVELS.join(", ")}`,
  parse: (value) => (value === false ? "off" : oneOf(...LEVELS).parse(value)),
};

/** Each of these asks for a setting's default. */
const UNSET: readonly unknown[] = [undefined, "", "auto", "default"];

/** A value of the wrong type is reported, and its setting stays as it was. Relative paths start at `folder`. */
export function readSettings(
  raw: RawSettings,
  folder: string,
  previous: EditorSettings,
  report: (problem: string) => void,
): EditorSettings {
  function read<T>(name: string, type: ValueType<T>, last: T | undefined): T | undefined {
    if (UNSET.includes(raw[name])) return undefined;
    const value = type.parse(raw[name]);
    if (value === undefined) report(`javaLayout.${name} must be ${type.expected}, not ${JSON.stringify(raw[name])}.`);
    return value ?? last;
  }

  const paths = pathsFrom(folder);
  const path: ValueType<string> = { expected: "a path", parse: (value) => paths.parse(value)?.[0] };
  const diagnostics: Record<string, DiagnosticLevel> = {};
  for (const [name, value] of Object.entries(raw)) {
    const code = /^diagnostics\.(.+)/.exec(name)?.[1];
    const level = code && value !== true && read(name, LEVEL, previous.diagnostics[code]);
    if (level) diagnostics[code] = level;
  }
  const hints = read("hints", SWITCH, undefined) ?? true;
  return {
    vm: read("vm", TEXT, previous.vm),
    wordSize: read("wordSize", oneOf(32, 64), previous.wordSize),
    vmOptions: read("vmOptions", OPTIONS, previous.vmOptions),
    release: read("release", POSITIVE, previous.release),
    compiler: read("compiler", COMPILER, previous.compiler),
    classpath: read<readonly string[]>("classpath", paths, previous.classpath),
    sourcepath: read<readonly string[]>("sourcepath", paths, previous.sourcepath),
    jdk: read("jdk", path, previous.jdk),
    encoding: read("encoding", TEXT, previous.encoding),
    editorEncoding: read("editorEncoding", TEXT, previous.editorEncoding),
    classHints: read("hints.classes", SWITCH, previous.classHints) ?? hints,
    fieldHints: read("hints.fields", SWITCH, previous.fieldHints) ?? hints,
    hover: read("hover", SWITCH, previous.hover) ?? DEFAULT_SETTINGS.hover,
    hoverAtUses: read("hoverAtUses", SWITCH, previous.hoverAtUses) ?? DEFAULT_SETTINGS.hoverAtUses,
    diagnostics,
    holeWarningBytes: read("holeWarningBytes", POSITIVE, previous.holeWarningBytes),
    cacheLineSize: read("cacheLineSize", oneOf(64, 128), previous.cacheLineSize) ?? DEFAULT_SETTINGS.cacheLineSize,
  };
}
