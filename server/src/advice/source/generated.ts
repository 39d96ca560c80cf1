import type { Modified } from "../../java/declarations";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import { withoutPackage } from "../../words";

const COMMENT_AT_TOP = /\s*(\/\/.*|\/\*[\s\S]*?\*\/)/gy;
const SAYS_GENERATED = [
  /\b(?:auto(?:matically)?|machine|mechanically)[- ]?generated\b/i,
  /^[ \t/*#-]*(?:(?:this )?(?:source )?(?:file|code|class) (?:is |was |has been )?)?generated (?:by|from|with|using)\b/im,
  /\bdo not (?:edit|modify)\b(?! or remove| this (?:notice|header|licen))/i,
  /@generated\b/,
];

/** The classes that a person wrote. Advice on the others would be undone by the next build. */
export function writtenClasses({ generated, unit, classes }: FileLayouts): readonly ClassLayout[] {
  if (generated || (unit && hasGeneratedHeader(unit.text))) return [];
  return classes.filter(
    ({ source }) =>
      !source || !(source.isGenerated || [source.declaration, ...source.enclosing].some(isMarkedGenerated)),
  );
}

function isMarkedGenerated({ annotations }: Modified): boolean {
  return annotations.some(({ name }) => withoutPackage(name) === "Generated");
}

function hasGeneratedHeader(text: string): boolean {
  const comments = [...text.matchAll(COMMENT_AT_TOP)];
  const last = comments.at(-1);
  if (!last) return false;
  // With no package or import below it, the last Javadoc describes a class, perhaps one with an "auto-generated id".
  const following = text.slice(last.index + last[0].length).trimStart();
  if (last[1]?.startsWith("/**") && !/^(?:package|import)\b/.test(following)) comments.pop();
  return comments.some(([comment]) => SAYS_GENERATED.some((pattern) => pattern.test(comment)));
}
