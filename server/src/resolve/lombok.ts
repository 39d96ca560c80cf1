import type { FieldDeclaration } from "../java/declarations";
import type { Additions } from "./levels";
import type { Reason, ResolvedField } from "./resolved-class";
import type { FileScope } from "./symbols/file-scope";
import { findLombok } from "./symbols/lombok-annotations";
import type { SourceClass } from "./symbols/source-class";

export const LAZY_GETTER_TYPE = "java.util.concurrent.atomic.AtomicReference";

const LOCKS = [
  { annotation: "Synchronized", type: "java.lang.Object" },
  { annotation: "Locked", type: "java.util.concurrent.locks.Lock" },
  { annotation: "Locked.Read", type: "java.util.concurrent.locks.ReadWriteLock" },
  { annotation: "Locked.Write", type: "java.util.concurrent.locks.ReadWriteLock" },
];

/** Lombok keeps such a field's value in an AtomicReference, whatever type is written. */
export function isLazy(file: FileScope, field: FieldDeclaration): boolean {
  return findLombok(file, field, "Getter")?.arguments.join(" ").includes("lazy = true") ?? false;
}

/** The fields that Lombok puts in front of the declared ones. */
export function lombokFields(type: SourceClass): Additions {
  const { file, declaration } = type;
  const fields: ResolvedField[] = [];
  const add = (name: string, fieldType: string, purpose: string): void => {
    if (type.ownField(name) || fields.some((field) => field.name === name)) return;
    const kind = fieldType === "int" ? "int" : "reference";
    fields.push({ name, type: fieldType, kind, origin: "processor", purpose: `${purpose}, added by Lombok` });
  };
  if (cachesHashCode(type)) {
    add("$hashCodeCache", "int", "the cached hash code");
  }
  for (const method of declaration.methods) {
    if (method.annotations.length === 0 || method.modifiers.includes("static") || type.isUtilityClass) continue;
    for (const { annotation, type: lockType } of LOCKS) {
      const namesItsLock = findLombok(file, method, annotation)?.arguments.some((token) => /^"[^"]/.test(token));
      if (namesItsLock === false) add("$lock", lockType, `the lock for @${annotation}`);
    }
  }
  return { fields, reasons: builderDoubts(type) };
}

/** Lombok writes neither method, nor the cache, where one of them is written by hand. */
function cachesHashCode({ file, declaration }: SourceClass): boolean {
  if (!findLombok(file, declaration, "EqualsAndHashCode")?.arguments.includes("LAZY")) return false;
  const signatures = declaration.methods.map(({ name, parameters }) => `${name}/${parameters.length}`);
  return declaration.kind === "class" && !signatures.includes("hashCode/0") && !signatures.includes("equals/1");
}

/** Lombok fills in a member class that is named as the builder of the class around it. */
export function mayBeBuilder({ declaration: { placement, kind, name }, file }: SourceClass): boolean {
  return placement === "member" && kind === "class" && (file.importsLombok || name.includes("Builder"));
}

function builderDoubts(type: SourceClass): Reason[] {
  const { enclosing, declaration, file, name } = type;
  if (!enclosing || !mayBeBuilder(type)) return [];
  const isFilledIn = [enclosing.declaration, ...enclosing.declaration.methods]
    .flatMap((each) => ["Builder", "experimental.SuperBuilder"].map((builder) => findLombok(file, each, builder)))
    .some(
      (found) =>
        found && (/Builder(Impl)?$/.test(declaration.name) || found.arguments.includes(`"${declaration.name}"`)),
    );
  const message = `Lombok adds a builder's fields to ${name}, and they are not counted. Show the compiled class to see them.`;
  return isFilledIn ? [{ message, remedy: "verify" }] : [];
}
