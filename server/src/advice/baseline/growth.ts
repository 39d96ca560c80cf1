import type { ClassLayout } from "../../resolve/class-layout";
import { createProfile } from "../../vm/registry";
import { estimateNote, locate } from "../advise";
import { ALL_RULES } from "../codes";
import type { Finding } from "../finding";
import { bytes, listed, nameOf, sentences } from "../wording";
import { fieldName, type Entry, type RecordedVm } from "./entries";

/** Options that cannot affect a layout, or the same ones in another order, make no other profile. */
export function isSameProfile(a: RecordedVm, b: RecordedVm): boolean {
  const stateOf = ({ id, bits, options }: RecordedVm): string => createProfile({ vm: id, bits, options }).summary;
  return a.id === b.id && a.bits === b.bits && (a.options === b.options || stateOf(a) === stateOf(b));
}

/** Releases before 18 always store the enclosing instance, so reading the release anew can add that field alone. */
export function grewByRelease(before: Entry, now: Entry): boolean {
  const added = now.fields.filter((field) => !before.fields.includes(field));
  return before.release !== now.release && added.length > 0 && added.every((field) => /[ .]this\$\d+\$*$/.test(field));
}

/** For a class that is larger `now` than it was `before`. It points at the first field that is new or changed. */
export function growthFinding(subject: ClassLayout, before: Entry, now: Entry): Finding {
  const had = new Map(before.fields.map((field) => [fieldName(field), field]));
  const has = new Set(now.fields.map(fieldName));
  const changed = now.fields.filter((field) => had.get(fieldName(field)) !== field);
  const changes = [
    ...changed.map((field) =>
      had.has(fieldName(field)) ? `changed '${had.get(fieldName(field))}' to '${field}'` : `added '${field}'`,
    ),
    ...before.fields.filter((field) => !has.has(fieldName(field))).map((field) => `removed '${field}'`),
  ];
  const cause =
    changes.length > 0
      ? listed(changes)
      : "its fields are the same, so their order or their @Contended padding changed";
  const culprit = subject.source?.declaration.fields.find(({ name }) =>
    changed.some((field) => fieldName(field) === name),
  );
  return {
    code: "size-growth",
    severity: ALL_RULES["size-growth"].severity,
    ...locate(subject, culprit?.nameSpan),
    message: sentences(
      `${nameOf(subject)} grew from ${before.size} to ${bytes(now.size)}: ${cause}.`,
      "Only the instance is counted, not what it refers to.",
      before.file !== now.file && `The baseline has it in ${before.file}.`,
      "Undo that, or accept it with --update-baseline.",
      estimateNote(subject),
    ),
    savedBytes: now.size - before.size,
    fixes: [],
  };
}
