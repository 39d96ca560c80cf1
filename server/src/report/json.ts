import type { Profile, WordSize } from "../vm/types";

const SCHEMA_VERSION = 1;

export interface VmJson {
  readonly id: string;
  readonly bits: WordSize;
  readonly options: string;
  /** For a preview, the early build on which its layouts were measured. */
  readonly build?: string;
}

export function vmJson({ id, bits, options, previewBuild }: Profile): VmJson {
  return { id, bits, options, ...(previewBuild && { build: previewBuild }) };
}

/** A whole JSON output: `schemaVersion` and `vm`, then `members`. */
export function jsonDocument(profile: Profile, members: object): string {
  return `${JSON.stringify({ schemaVersion: SCHEMA_VERSION, vm: vmJson(profile), ...members }, null, 2)}\n`;
}

/** The same with a last member `name` that lists `items`, one a line, without ever holding them all. */
export function* jsonDocumentWithList(
  profile: Profile,
  members: object,
  name: string,
  items: Iterable<object>,
): Generator<string> {
  yield jsonDocument(profile, { ...members, [name]: [] }).replace(/\]\n\}\n$/, "");
  let separator = "";
  for (const item of items) {
    yield `${separator}\n    ${JSON.stringify(item)}`;
    separator = ",";
  }
  yield `${separator && "\n  "}]\n}\n`;
}
