import { kindOfType } from "./placement";
import type { VmClass } from "./types";

/** A class of the VM's own library, from the names and types of its instance fields. */
export function libraryClass(name: string, types: Readonly<Record<string, string>> = {}): VmClass {
  const fields = Object.entries(types).map(([fieldName, type]) => ({
    name: fieldName,
    kind: kindOfType(type),
    type,
    origin: "source" as const,
  }));
  return { name, fields, privileged: true };
}

export const FIELDLESS_ROOTS = [libraryClass("java.lang.Object"), libraryClass("java.lang.Record")];

/** `Enum` as it was from Java 5 to 20. */
export const CLASSIC_ENUM = libraryClass("java.lang.Enum", { name: "java.lang.String", ordinal: "int" });
