import type { Annotation, Modified } from "../java/declarations";
import type { Profile } from "../vm/types";
import type { FileScope } from "./symbols/file-scope";

const IN_JDK_8 = "sun.misc.Contended";
const FROM_JDK_9 = "jdk.internal.vm.annotation.Contended";

/** HotSpot knows only the annotation of its own version. */
export function contendedAnnotations({ jdkVersion }: Profile): string[] {
  return jdkVersion === undefined ? [IN_JDK_8, FROM_JDK_9] : [jdkVersion === 8 ? IN_JDK_8 : FROM_JDK_9];
}

/** The group of a declaration's `@Contended`: empty if it names none, absent if it has no such annotation. */
export function contendedGroupOf(declaration: Modified, file: FileScope, profile: Profile): string | undefined {
  if (declaration.annotations.length === 0) return undefined;
  const honoured = contendedAnnotations(profile);
  const annotation = declaration.annotations.find(
    (each) => honoured.some((name) => file.isAnnotation(each, name)) || isAwaitingImport(each, file),
  );
  const value = annotation?.arguments.slice(annotation.arguments[1] === "=" ? 2 : 0).join("");
  return value?.replace(/^"(.*)"$/, "$1");
}

/** While a class is being typed, the annotation comes before its import. */
function isAwaitingImport(annotation: Annotation, file: FileScope): boolean {
  if (annotation.name !== "Contended" || file.importOf("Contended")) return false;
  const isOtherVersion = [IN_JDK_8, FROM_JDK_9].some((name) => file.isAnnotation(annotation, name));
  return !isOtherVersion && !file.findType("Contended", "near") && !/\binterface\s+Contended\b/.test(file.unit.text);
}
