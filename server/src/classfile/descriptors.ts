import { InputError } from "../errors";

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

export function methodOfDescriptor(descriptor: string): { parameterCount: number; returnType: string } {
  const parameter = /\[*(?:[ZBCSIFJD]|L[^;]+;)/y;
  let parameterCount = 0;
  let end = 1;
  for (parameter.lastIndex = end; parameter.test(descriptor); end = parameter.lastIndex) parameterCount++;
  if (descriptor[0] !== "(" || descriptor[end] !== ")") throw new InputError("it has a malformed method descriptor");
  const result = descriptor.slice(end + 1);
  return { parameterCount, returnType: result === "V" ? "void" : typeOfDescriptor(result) };
}
