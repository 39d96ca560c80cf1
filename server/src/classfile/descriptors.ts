import { InputError } from "../errors";
import type { CompiledMethod } from "./compiled-class";

export const PRIMITIVE_DESCRIPTORS: Readonly<Record<string, string>> = {
  Z: "boolean",
  B: "byte",
  C: "char",
  S: "short",
  I: "int",
  F: "float",
  J: "long",
  D: "double",
};

/** `[Ljava/lang/String;` becomes `java.lang.String[]`. */
export function typeOfDescriptor(descriptor: string): string {
  const [, brackets = "", primitive = "", className] = /^(\[*)(?:([ZBCSIFJD])|L([^;]+);)$/.exec(descriptor) ?? [];
  const element = className?.replaceAll("/", ".") ?? PRIMITIVE_DESCRIPTORS[primitive];
  if (element === undefined) throw new InputError("it has a malformed type descriptor");
  return element + "[]".repeat(brackets.length);
}

export function methodOfDescriptor(descriptor: string): Pick<CompiledMethod, "parameterTypes" | "returnType"> {
  const parameter = /\[*(?:[ZBCSIFJD]|L[^;]+;)/y;
  const parameterTypes: string[] = [];
  let end = 1;
  parameter.lastIndex = end;
  for (let found; (found = parameter.exec(descriptor)); end = parameter.lastIndex) {
    parameterTypes.push(typeOfDescriptor(found[0]));
  }
  if (descriptor[0] !== "(" || descriptor[end] !== ")") throw new InputError("it has a malformed method descriptor");
  const result = descriptor.slice(end + 1);
  return {
    parameterTypes,
    returnType: result === "V" ? "void" : typeOfDescriptor(result),
  };
}
