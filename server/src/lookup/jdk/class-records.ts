import type { CompiledClass, CompiledField, CompiledMethod } from "../../classfile/compiled-class";
import { OBJECT } from "./jdk-classes";

// A class as one line of the tables. Tabs part its sections, commas their items, and spaces an item's values.

const flag = (value: boolean | undefined): string => (value ? "1" : "");
const joinItems = (items: readonly unknown[][]): string => items.map((values) => values.join(" ").trimEnd()).join(",");
const splitItems = (section = ""): string[][] => (section ? section.split(",").map((item) => item.split(" ")) : []);

export function encodeClass(compiled: CompiledClass): string {
  const { access, superclass, memberOf, contended, contendedAnnotation, signature, isValue } = compiled;
  const sections = [
    [
      [
        access,
        superclass,
        flag(memberOf !== undefined),
        flag(contended),
        contendedAnnotation,
        signature,
        flag(isValue),
      ],
    ],
    compiled.interfaces.map((name) => [name]),
    compiled.fields.map(encodeField),
    compiled.methods.map(encodeMethod),
    compiled.memberTypes.map((member) => [member.simpleName, member.access]),
  ];
  return sections.map(joinItems).join("\t").trimEnd();
}

function encodeField(field: CompiledField): unknown[] {
  const group = field.contendedGroup === undefined ? [] : [field.contendedGroupIndex ?? 0, field.contendedGroup];
  return [field.name, field.access, field.type, flag(field.isConstant), ...group];
}

/** Most parameters are `Object`, and take one character. */
function encodeMethod({ name, parameterTypes, access, returnType, isGeneric }: CompiledMethod): unknown[] {
  const parameters = parameterTypes.map((type) => `${type === OBJECT ? "" : type};`).join("");
  return [name, parameters, access, returnType, flag(isGeneric)];
}

export function decodeClass(name: string, record: string): CompiledClass {
  const [head = "", interfaces, fields, methods, memberTypes] = record.split("\t");
  const [access, superclass, isMember, contended, contendedAnnotation, signature, isValue] = head.split(" ");
  return {
    name,
    access: Number(access),
    ...(isMember && { memberOf: name.slice(0, name.lastIndexOf("$")) }),
    ...(superclass && { superclass }),
    interfaces: splitItems(interfaces).flat(),
    ...(signature && { signature }),
    fields: splitItems(fields).map(decodeField),
    methods: splitItems(methods).map(decodeMethod),
    memberTypes: splitItems(memberTypes).map(([simpleName = "", access]) => ({
      simpleName,
      name: `${name}$${simpleName}`,
      access: Number(access),
    })),
    contended: Boolean(contended),
    ...(contendedAnnotation && { contendedAnnotation }),
    ...(isValue && { isValue: true }),
  };
}

function decodeField([name = "", access, type = "", isConstant, groupIndex, group = ""]: string[]): CompiledField {
  return {
    name,
    access: Number(access),
    type,
    isConstant: Boolean(isConstant),
    ...(groupIndex && { contendedGroup: group }),
    ...(group && { contendedGroupIndex: Number(groupIndex) }),
  };
}

function decodeMethod([name = "", parameters = "", access, returnType = "", isGeneric]: string[]): CompiledMethod {
  const parameterTypes = parameters
    .split(";")
    .slice(0, -1)
    .map((type) => type || OBJECT);
  return {
    name,
    access: Number(access),
    parameterTypes,
    returnType,
    ...(isGeneric && { isGeneric: true }),
  };
}
