import type { Annotation, Modified } from "../java/declarations";
import { tokenize } from "../java/tokens/lexer";
import type { Profile, VmField } from "../vm/types";
import type { Reason } from "./resolved-class";
import type { FileScope } from "./symbols/file-scope";
import type { SourceClass } from "./symbols/source-class";

const IN_JDK_8 = "sun.misc.Contended";
const FROM_JDK_9 = "jdk.internal.vm.annotation.Contended";
const LAST_TO_ORDER_BY_POOL = 14;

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

/** Where several groups are named, what the source alone does not settle about them. */
export function groupDoubts(
  { name, declaration, file }: SourceClass,
  fields: readonly VmField[],
  profile: Profile,
): Reason[] {
  const named = fields.flatMap(({ contendedGroup }) => contendedGroup || []);
  const groups = [...new Set(named)];
  if (groups.length < 2 || profile.contendedNeeds !== undefined) return [];
  const tokens = tokenize(file.unit.text, declaration.span).texts;
  const count = (list: readonly string[], item: string): number => list.filter((each) => each === item).length;
  if (groups.some((group) => count(tokens, `"${group}"`) < count(named, group))) {
    const message = `The @Contended groups of ${name} that constants name are assumed to differ. Name them with string literals.`;
    return [{ message, remedy: "source" }];
  }
  // Up to 14, groups are placed in the order of the constant pool, where any earlier use of the same text counts.
  const reused = groups.find((group) => tokens.includes(group) || count(tokens, `"${group}"`) > count(named, group));
  if (reused === undefined || (profile.jdkVersion ?? Infinity) > LAST_TO_ORDER_BY_POOL) return [];
  const message = `The @Contended groups of ${name} are assumed to lie in the order of their fields. Give "${reused}" a name that the class does not use otherwise.`;
  return [{ message, remedy: "source" }];
}

/** While a class is being typed, the annotation comes before its import. */
function isAwaitingImport(annotation: Annotation, file: FileScope): boolean {
  if (annotation.name !== "Contended" || file.importOf("Contended")) return false;
  const isOtherVersion = [IN_JDK_8, FROM_JDK_9].some((name) => file.isAnnotation(annotation, name));
  return !isOtherVersion && !file.findType("Contended", "near") && !/\binterface\s+Contended\b/.test(file.unit.text);
}
