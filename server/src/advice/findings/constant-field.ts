import { firstOf } from "../../caching";
import { readInitializer } from "../../java/code/read-code";
import type { Expression } from "../../java/code/syntax";
import { constnessOf } from "../../resolve/symbols/expression-values";
import { enclosingClasses, isTypeVariable } from "../../resolve/symbols/scope";
import { SourceClass } from "../../resolve/symbols/source-class";
import type { Examination, Observation } from "../examination";
import { isSameInAll, sourcesOf, type StaticRead } from "../fields/constant-values";
import { coverAllConstructors, isSetByConstructor, usesOf } from "../fields/field-uses";
import { footprintOf, isManaged, obstacleToChanging, ownFields, type OwnField } from "../fields/own-fields";
import type { Edit } from "../finding";
import { fileCodeOf } from "../source/file-code";
import { bytes, fieldNames, noFixBecause, sentences } from "../wording";

const STATICS_IN_INNER_CLASSES = 16;
/** More constant fields than this are a habit of the class, which is one cause. */
const MOST_TOLD_APART = 3;

export function constantField(examination: Examination): Observation[] {
  const constants = ownFields(examination).filter((own) => isConstant(own, examination));
  const alone = constants.length > MOST_TOLD_APART ? [] : constants.flatMap((own) => observe(examination, [own]));
  // Small fields may have to go together to make the object smaller.
  return alone.length > 0 || constants.length < 2 ? alone : observe(examination, constants);
}

function isConstant(own: OwnField, { sign }: Examination): boolean {
  const { declaration, owner } = own;
  if (!declaration.modifiers.includes("final")) return false;
  const value = initialValueOf(own);
  if ((value && !isSameInAll(value, owner.scope)) || !sign() || isManaged(own) || isLock(own)) return false;
  if (value) return true;
  const writes = usesOf(owner, declaration.name)?.filter(({ assigned }) => assigned) ?? [];
  return (
    writes.every((use) => isSetByConstructor(use) && use.assigned && isSameInAll(use.assigned, use.scope)) &&
    new Set(writes.map(({ assigned }) => JSON.stringify(assigned))).size === 1 &&
    // Class literals all read alike.
    !JSON.stringify(writes[0]?.assigned).includes('"class-literal"') &&
    coverAllConstructors(owner, writes)
  );
}

function initialValueOf({ declaration: { initializer }, owner }: OwnField): Expression | undefined {
  return initializer && readInitializer(owner.file.unit.text, initializer);
}

function isLock({ declaration: { name }, owner }: OwnField): boolean {
  const code = fileCodeOf(owner.file.unit);
  return code
    .find("synchronized")
    .some((at) => code.at(at + 1) === "(" && code.at(code.partnerOf(at + 1) - 1) === name);
}

function observe(examination: Examination, constants: readonly OwnField[]): Observation[] {
  const { specimen, file, sign } = examination;
  const fields = constants.map(({ field }) => field);
  const { size } = specimen.layOutDeclaring(specimen.declared.filter((field) => !fields.includes(field)));
  const owned = constants.filter(makesAnObject).map((own) => footprintOf(examination, own));
  const savedBytes = owned.reduce((sum, footprint) => sum + footprint.bytes, specimen.layout.size - size);
  if (savedBytes <= 0) return [];

  const obstacle = firstOf(constants, (own) => obstacleToChanging(own) ?? obstacleToStatic(own, file.release));
  const saving = `${owned.some(({ assumptions }) => assumptions.length > 0) ? "at least " : ""}${bytes(savedBytes)}`;
  const [has, it] = fields.length > 1 ? ["have", "them"] : ["has", "it"];
  const message = sentences(
    `${fieldNames(fields)} ${has} the same value in every instance. Making ${it} static saves ${saving} in each.`,
    noFixBecause(obstacle),
  );
  const title = `Make ${fieldNames(fields)} static (saves ${saving})`;
  const fixes = obstacle ? [] : [{ title, savedBytes, edits: constants.map(addStatic) }];
  return [{ span: constants[0]?.declaration.nameSpan, message, savedBytes, fixes, sign: sign(), savers: "all" }];
}

/** Otherwise it refers to an object that is there anyway. A box is made by the assignment itself. */
function makesAnObject(own: OwnField): boolean {
  const { kind } = initialValueOf(own) ?? {};
  const isBox = /^java\.lang\.(?:Short|Integer|Long|Float|Double)$/.test(own.field.type);
  const makes = kind === "new" || (kind === "call" && !own.field.type.endsWith(".Charset")) || isBox;
  return own.field.kind === "reference" && makes;
}

function obstacleToStatic(own: OwnField, release: number): string | undefined {
  const { declaration, owner } = own;
  const value = initialValueOf(own);
  if (!value) return "the constructors assign it";
  const reads = sourcesOf(value, owner.scope) ?? [];
  const later = owner.declaration.fields.filter(({ nameSpan }) => nameSpan.start > declaration.nameSpan.start);
  if (reads.some(({ node, name }) => node.kind === "name" && later.some((field) => field.name === name)))
    return "it uses a field that is declared further down";
  // javac writes a compile-time constant into the class file, so no code has to run for it.
  if (typeof owner.ownField(declaration.name)?.constness() === "object") return undefined;

  if (release < STATICS_IN_INNER_CLASSES && enclosingClasses(owner.scope).some((type) => type.isInner || type.site))
    return `an inner class cannot have such a static field before Java ${STATICS_IN_INNER_CLASSES}`;
  const code = fileCodeOf(owner.file.unit);
  const variables = enclosingClasses(owner.scope).flatMap((type) => type.declaration.typeParameters);
  if (
    variables.some(({ name }) => isTypeVariable(owner.scope, name) && code.find(name, declaration.statement).length > 0)
  )
    return "its type depends on the instance";
  const isSafe = !runsAfterOtherCode(own) && reads.every((read) => isReadyFor(owner, read));
  return isSafe ? undefined : "the order in which classes are initialized may matter";
}

/** Code that runs before the new static field is set might make an instance, and find the field null. */
function runsAfterOtherCode({ declaration, owner }: OwnField): boolean {
  const { fields, initializers, superclass } = owner.declaration;
  const isEarlier = ({ start }: { readonly start: number }): boolean => start < declaration.nameSpan.start;
  const runsCode = fields.some(
    ({ isStatic, initializer }) =>
      isStatic &&
      initializer &&
      isEarlier(initializer) &&
      !isSameInAll(readInitializer(owner.file.unit.text, initializer), owner.scope),
  );
  return runsCode || superclass !== undefined || initializers.some(({ isStatic, body }) => isStatic && isEarlier(body));
}

/** Whether a static field is sure to be set by then: its own class's initialization cannot lead here. */
function isReadyFor(type: SourceClass, { node, name, owner }: StaticRead): boolean {
  if (typeof constnessOf(node, type.scope) === "object" || owner?.name.startsWith("java.")) return true;
  if (owner === type)
    return node.kind === "name" && type.declaration.fields.some((field) => field.name === name && field.initializer);
  const isBareEnum = owner instanceof SourceClass && owner.declaration.kind === "enum";
  return isBareEnum && owner.declaration.fields.length + owner.declaration.initializers.length === 0;
}

/** Convention has it just before `final`. */
function addStatic({ declaration, owner }: OwnField): Edit {
  const code = fileCodeOf(owner.file.unit);
  const { start } = code.spanOf(code.find("final", declaration.statement)[0] ?? 0);
  return { start, end: start, text: "static " };
}
