import type { Annotation, FieldDeclaration, Modified } from "../../java/declarations";
import type { FileScope } from "./file-scope";
import type { SourceClass } from "./source-class";

export function findLombok(file: FileScope, { annotations }: Modified, name: string): Annotation | undefined {
  return annotations.find(
    (annotation) =>
      (file.importsLombok || annotation.name.startsWith("lombok.")) && file.isAnnotation(annotation, `lombok.${name}`),
  );
}

export function hasLombok(file: FileScope, declaration: Modified, name: string): boolean {
  return findLombok(file, declaration, name) !== undefined;
}

/** A field that Lombok makes final can be a constant. */
export function isMadeFinal({ file, declaration }: SourceClass, field: FieldDeclaration): boolean {
  const defaults = findLombok(file, declaration, "experimental.FieldDefaults")?.arguments.join(" ");
  const appliesToClass = hasLombok(file, declaration, "Value") || defaults?.includes("makeFinal = true") === true;
  return appliesToClass && !field.isStatic && !hasLombok(file, field, "experimental.NonFinal");
}
