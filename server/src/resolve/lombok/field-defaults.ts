import type { FieldDeclaration } from "../../java/declarations";
import type { Access } from "../symbols/class-symbol";
import type { FileScope } from "../symbols/file-scope";
import { enclosingClasses } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";
import { elementValue, elementValues, findLombok, hasLombok } from "./annotations";
import { configFlag, configValues } from "./config";

// What Lombok changes about a field that is written.

const FIELD_DEFAULTS = "experimental.FieldDefaults";

/** Lombok keeps such a field's value in an AtomicReference, whatever type is written. */
export function isLazy(file: FileScope, field: FieldDeclaration): boolean {
  return field.annotations.length > 0 && elementValue(findLombok(file, field, "Getter"), "lazy") === "true";
}

/** A field that Lombok makes final can be a constant. */
export function isMadeFinal({ file, declaration }: SourceClass, field: FieldDeclaration): boolean {
  if (field.isStatic || hasLombok(file, field, "experimental.NonFinal")) return false;
  const defaults = findLombok(file, declaration, FIELD_DEFAULTS);
  const written = elementValue(defaults, "makeFinal");
  if (written !== undefined) return written === "true";
  return (
    (!defaults && hasLombok(file, declaration, "Value")) || configFlag(file, "fieldDefaults.defaultFinal") === true
  );
}

/** For a field that is written without an access modifier. */
export function defaultAccess({ file, declaration }: SourceClass, field: FieldDeclaration): Access {
  if (field.isStatic || hasLombok(file, field, "experimental.PackagePrivate")) return "package";
  const level = elementValue(findLombok(file, declaration, FIELD_DEFAULTS), "level");
  if (level) return accessOfLevel(level);
  return hasLombok(file, declaration, "Value") || configFlag(file, "fieldDefaults.defaultPrivate")
    ? "private"
    : "package";
}

export function accessOfLevel(level: string): Access {
  return (["public", "protected", "private"] as const).find((access) => access === level.toLowerCase()) ?? "package";
}

/** Lombok moves some initializers into methods behind the written ones: first a builder's defaults, then lazy getters. */
export function movedInitializer(
  { file }: SourceClass,
  field: FieldDeclaration,
): { round: number; isStatic: boolean } | undefined {
  if (hasLombok(file, field, "Builder.Default")) return { round: 1, isStatic: true };
  return isLazy(file, field) ? { round: 2, isStatic: false } : undefined;
}

/** An element of the nearest `@Accessors` that gives it. */
export function accessorsElement(type: SourceClass, field: FieldDeclaration, element: string): string[] | undefined {
  return [field, ...enclosingClasses(type.scope).map(({ declaration }) => declaration)]
    .map((each) => elementValues(findLombok(type.file, each, "experimental.Accessors"), element))
    .find((values) => values !== undefined);
}

/** The name without the prefix that `@Accessors` strips. Undefined where it has none of the prefixes. */
export function propertyName(type: SourceClass, field: FieldDeclaration): string | undefined {
  const prefixes = accessorsElement(type, field, "prefix") ?? configValues(type.file, "accessors.prefix");
  if (prefixes.length === 0) return field.name;
  for (const prefix of prefixes) {
    if (prefix === "") return field.name;
    const rest = field.name.startsWith(prefix) ? field.name.slice(prefix.length) : "";
    const continuesWord = /\p{L}$/u.test(prefix) && /^\p{Ll}/u.test(rest);
    if (rest && !continuesWord) return rest.charAt(0).toLowerCase() + rest.slice(1);
  }
  return undefined;
}
