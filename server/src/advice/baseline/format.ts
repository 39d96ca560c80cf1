import { InputError, messageOf } from "../../errors";
import { compareText, groupBy, type Entry, type RecordedVm } from "./entries";

const SCHEMA_VERSION = 1;

/** One class a line, in a fixed order. A class names its profile only where that is not the usual one. */
export function formatBaseline(entries: readonly Entry[], fallback: RecordedVm): string {
  const sorted = entries.toSorted((a, b) => compareText(a.file, b.file) || compareText(a.name, b.name));
  const byVm = [...groupBy(sorted, (entry) => JSON.stringify(entry.vm))];
  const usual = byVm.sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? JSON.stringify(fallback);
  const lines = sorted.map(({ name, size, fields, file, at, vm, release }) => {
    return `\n    ${JSON.stringify({ name, size, fields, file, at, release, vm: JSON.stringify(vm) === usual ? undefined : vm })}`;
  });
  return `{\n  "schemaVersion": ${SCHEMA_VERSION},\n  "vm": ${usual},\n  "classes": [${lines.join(",")}\n  ]\n}\n`;
}

/** Throws an `InputError` that names `path`. */
export function parseBaseline(text: string, path: string): Entry[] {
  const damaged = (cause: string): InputError =>
    new InputError(`${path} is not a usable baseline: ${cause}. Restore it, or delete it to record a new one.`);
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    if (/^<{7} /m.test(text)) throw damaged("it holds an unresolved merge conflict");
    throw damaged(text.trim() === "" ? "it is empty" : `it is not JSON (${messageOf(error).replace(/\s+/g, " ")})`);
  }
  if (!isObject(document) || !isCount(document.schemaVersion)) throw damaged('it has no valid "schemaVersion"');
  if (document.schemaVersion > SCHEMA_VERSION) {
    throw new InputError(
      `${path} is a baseline of version ${document.schemaVersion}, and this jlayout reads version ${SCHEMA_VERSION}. Use a newer jlayout.`,
    );
  }
  const { classes, vm } = document;
  if (!Array.isArray(classes)) throw damaged('it has no list of "classes"');
  return classes.map((item: unknown, index) => {
    const entry = isObject(item) ? readEntry({ vm, ...item }) : undefined;
    if (entry) return entry;
    const which = isObject(item) && isText(item.name) ? item.name : `number ${index + 1}`;
    throw damaged(`class ${which} lacks a valid "name", "size", "fields", "file" or "vm"`);
  });
}

function readEntry({ name, size, fields, file, at, vm, release }: Record<string, unknown>): Entry | undefined {
  if (!isText(name) || !isCount(size) || !isText(file) || !(at === undefined || isText(at))) return undefined;
  if (!Array.isArray(fields) || !fields.every(isText) || !isObject(vm)) return undefined;
  const { id, bits, options } = vm;
  if (!isText(id) || (bits !== 32 && bits !== 64) || !isText(options)) return undefined;
  return {
    name: name.trim(),
    size,
    fields,
    file: file.trim(),
    at,
    vm: { id, bits, options },
    release: isCount(release) ? release : undefined,
  };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && Number(value) > 0;
}
