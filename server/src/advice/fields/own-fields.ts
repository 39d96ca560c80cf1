import { fieldFootprint } from "../../footprint/footprints";
import type { Footprint } from "../../footprint/tree";
import type { FieldFacts } from "../../heap/facts";
import type { FieldDeclaration, Modified } from "../../java/declarations";
import { rawType } from "../../resolve/generics";
import type { ResolvedField } from "../../resolve/resolved-class";
import { isSubtype, missingSupertype } from "../../resolve/symbols/inheritance";
import { SourceClass } from "../../resolve/symbols/source-class";
import { withoutPackage } from "../../words";
import type { Examination } from "../examination";
import { fileCodeOf } from "../source/file-code";
import { isMapped } from "../source/mappers";

/** An instance field as it is written, for the findings that look at what code puts into it. */
export interface OwnField {
  readonly field: ResolvedField;
  readonly declaration: FieldDeclaration;
  readonly owner: SourceClass;
  readonly facts?: FieldFacts;
}

/** These tell people and checkers something. Any other annotation may make a tool read or fill the fields. */
const ONLY_DOCUMENTS =
  /^(?:SuppressWarnings|Deprecated|No[nt][nN]ull|NullMarked|Immutable|(?:Not)?ThreadSafe|GuardedBy|VisibleForTesting|Beta|Internal|CheckReturnValue)$/;
const FINDS_FIELDS = ["getDeclaredField", "getField", "findVarHandle", "newUpdater", "objectFieldOffset"];

/** The fields of a source class. A record's are its interface, and are left out. */
export function ownFields({ specimen: { subject, declared }, options }: Examination): OwnField[] {
  const owner = subject.symbol;
  if (!(owner instanceof SourceClass) || subject.kind !== "class") return [];
  const facts = options.heap?.fields.get(subject.name);
  return declared.flatMap((field) =>
    field.source && !field.purpose
      ? { field, declaration: field.source.declaration, owner, facts: facts?.get(field.name) }
      : [],
  );
}

/** Whether a framework, Lombok or reflection may get at the field behind the code's back. */
export function isManaged({ declaration, owner }: OwnField): boolean {
  const { unit } = owner.file;
  const code = fileCodeOf(unit);
  const isMarked = ({ annotations }: Modified): boolean =>
    annotations.some(({ name }) => !ONLY_DOCUMENTS.test(withoutPackage(name)));
  return (
    isMarked(declaration) ||
    // A field that is kept although no code reads it is there for a tool.
    declaration.annotations.some((annotation) => annotation.arguments.includes('"unused"')) ||
    isMarked(owner.declaration) ||
    isMapped(unit, owner.declaration) ||
    (code.find(`"${declaration.name}"`).length > 0 && FINDS_FIELDS.some((name) => code.find(name).length > 0))
  );
}

export function maySerialize(owner: SourceClass): boolean {
  return isSubtype(owner, "java.io.Serializable") || missingSupertype(owner) !== undefined;
}

/** Why the field's declaration cannot be rewritten, whatever its uses are. It follows "because". */
export function obstacleToChanging({ declaration, owner }: OwnField): string | undefined {
  const { fields, methods, unreadable } = owner.declaration;
  if (unreadable.length > 0 || owner.file.unit.isRepaired) return "the class is half typed";
  if (maySerialize(owner) && !declaration.modifiers.includes("transient")) return "its serialized form would change";
  if (methods.some(({ modifiers }) => modifiers.includes("native"))) return "native code may use the field";
  const isShared = fields.some(
    (other) => other !== declaration && other.statement.start === declaration.statement.start,
  );
  return isShared ? "it is declared together with other fields" : undefined;
}

/** What the field's target adds to each instance. */
export function footprintOf({ specimen: { subject } }: Examination, { field }: OwnField): Footprint {
  return fieldFootprint(rawType(subject.symbol), field.name, subject.resolver);
}
