import { readInitializer } from "../../java/code/read-code";
import type { Expression } from "../../java/code/syntax";
import { tokenize } from "../../java/tokens/lexer";
import { constnessOf } from "../../resolve/symbols/expression-values";
import type { Scope } from "../../resolve/symbols/scope";
import type { Primitive } from "../../vm/types";
import { firstOf } from "../../caching";
import { withoutPackage } from "../../words";
import type { Examination, Observation } from "../examination";
import { coverAllConstructors, usesOf, type FieldUse } from "../fields/field-uses";
import {
  footprintOf,
  isManaged,
  maySerialize,
  obstacleToChanging,
  ownFields,
  type OwnField,
} from "../fields/own-fields";
import { isSameInAll } from "../fields/constant-values";
import { expectsNull, isNeverNull, obstacleIn } from "../fields/unboxing";
import type { Fix } from "../finding";
import { fileCodeOf } from "../source/file-code";
import { aKind, bytes, noFixBecause, sentences } from "../wording";

const PRIMITIVE_OF: ReadonlyMap<string, Primitive> = new Map([
  ["Boolean", "boolean"],
  ["Byte", "byte"],
  ["Character", "char"],
  ["Short", "short"],
  ["Integer", "int"],
  ["Long", "long"],
  ["Float", "float"],
  ["Double", "double"],
]);

interface Value {
  readonly value: Expression;
  readonly scope: Scope;
}

export function boxedField(examination: Examination): Observation[] {
  const { specimen, sign } = examination;
  return ownFields(examination).flatMap((own) => {
    const { field, declaration, owner, facts } = own;
    const box = withoutPackage(declaration.type.name);
    const kind = PRIMITIVE_OF.get(box);
    if (!kind || field.type !== `java.lang.${box}` || !sign() || facts?.nulls || isManaged(own)) return [];
    // With value classes the box lies inside the object.
    if (specimen.placed(field)?.flat) return [];
    const uses = usesOf(owner, field.name);
    const values = uses && valuesIfNeverNull(own, uses);
    if (!uses || !values) return [];

    const { size } = specimen.layOutDeclaring(
      specimen.declared.map((each) => (each === field ? { ...field, kind } : each)),
    );
    const boxBytes = isMostlyShared(own, kind, values, uses) ? 0 : footprintOf(examination, own).bytes;
    const savedBytes = boxBytes + specimen.layout.size - size;
    if (savedBytes <= 0) return [];
    const obstacle = obstacleToChanging(own) ?? firstOf(uses, obstacleIn);
    const isCached = boxBytes > 0 && kind !== "float" && kind !== "double";
    const message = sentences(
      `'${field.name}' is never null, so it needs no ${box}.`,
      `As ${aKind(kind)} it saves ${bytes(savedBytes)} an instance${isCached ? ", for values past 127" : ""}.`,
      noFixBecause(obstacle),
    );
    const fixes = obstacle ? [] : unbox(own, kind, savedBytes);
    return { span: declaration.nameSpan, message, savedBytes, fixes, sign: sign(), savers: "all" };
  });
}

/** All that the field is ever given, if only this file can assign it and it holds a box from the start. */
function valuesIfNeverNull({ declaration, owner }: OwnField, uses: readonly FieldUse[]): Value[] | undefined {
  const { modifiers, initializer } = declaration;
  const isFinal = modifiers.includes("final");
  const first = initializer && { value: readInitializer(owner.file.unit.text, initializer), scope: owner.scope };
  if (!isFinal && !(modifiers.includes("private") && (first || coverAllConstructors(owner, uses)))) return undefined;
  // Deserializing leaves a transient field null.
  if (uses.some(expectsNull) || (modifiers.includes("transient") && maySerialize(owner))) return undefined;
  // One cause, one finding: such a field should be static.
  if (isFinal && first && isSameInAll(first.value, first.scope)) return undefined;
  const values = [
    ...(first ? [first] : []),
    ...uses.flatMap(({ assigned: value, scope }) => (value ? { value, scope } : [])),
  ];
  return values.length > 0 && values.every(({ value, scope }) => isNeverNull(value, scope)) ? values : undefined;
}

/** The heap says so, or the field only ever holds small constants, whose boxes the JDK keeps. */
function isMostlyShared(
  { facts }: OwnField,
  kind: Primitive,
  values: readonly Value[],
  uses: readonly FieldUse[],
): boolean {
  if (facts?.objects !== undefined) return facts.objects * 2 < facts.instances;
  const isSmall = ({ value, scope }: Value): boolean => {
    const constant = constnessOf(value, scope);
    return (
      typeof constant === "object" &&
      typeof constant.value === "bigint" &&
      BigInt.asIntN(8, constant.value) === constant.value
    );
  };
  // `x += 1` reads as an assignment of 1, so only what constructors assign is taken at its word.
  const isChanged = uses.some(
    ({ assigned, method, around: [parent] }) =>
      (assigned && method?.returnType) || (parent?.kind === "unary" && parent.operator.length === 2),
  );
  return kind !== "float" && kind !== "double" && !isChanged && values.every(isSmall);
}

function unbox({ declaration, owner }: OwnField, kind: Primitive, savedBytes: number): Fix[] {
  const { name, nameSpan, modifiers, type } = declaration;
  const code = fileCodeOf(owner.file.unit);
  const [at] = code.find(name, nameSpan);
  if (at === undefined) return [];
  const written = code.spanOf(at - (2 * type.name.split(".").length - 1), at - 1);
  // An annotation or a comment inside a qualified name.
  if (owner.file.unit.text.slice(written.start, written.end) !== type.name) return [];
  const scope = modifiers.includes("public") || modifiers.includes("protected") ? "everywhere" : "package";
  const className = owner.declaration.name;
  return [
    {
      title: `Make '${name}' ${aKind(kind)} (saves ${bytes(savedBytes)})`,
      savedBytes,
      edits: [{ ...written, text: kind }],
      unlessElsewhere: modifiers.includes("private")
        ? undefined
        : { name, scope, areIn: (text) => mayUse(text, className, name) },
    },
  ];
}

/** `.name` anywhere, or the bare name in a file that may declare a subclass. It errs toward yes. */
function mayUse(text: string, className: string, name: string): boolean {
  if (!text.includes(name) && !text.includes("\\u")) return false;
  const { texts } = tokenize(text, { start: 0, end: text.length });
  const mayInherit = texts.includes(className) || texts.includes("extends");
  return texts.some((token, at) => token === name && texts[at + 1] !== "(" && (mayInherit || texts[at - 1] === "."));
}
