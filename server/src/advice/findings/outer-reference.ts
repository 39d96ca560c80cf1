import type { SourceUnit, TypeDeclaration } from "../../java/declarations";
import { tokenize } from "../../java/tokens/lexer";
import { weighed, type Examination, type Observation } from "../examination";
import type { Fix } from "../finding";
import { bytes, nameOf, sentences } from "../wording";

/** Convention puts `static` after these and before all other modifiers. */
const BEFORE_STATIC = ["public", "protected", "private", "abstract"];

export function outerReference(examination: Examination): Observation[] {
  const { specimen } = examination;
  const { subject, level, layout } = specimen;
  const stored = level.fields.find((field) => field.origin === "compiler" && field.name.startsWith("this$"));
  if (!stored || !subject.source) return [];
  const size = specimen.layOutWith(level.fields.filter((field) => field !== stored)).size;
  const savedBytes = layout.size - size;
  // Asked last, because it reads the bodies.
  const outer = savedBytes > 0 ? subject.outerInstance?.() : undefined;
  if (!outer || outer.used) return [];

  const { unit, declaration } = subject.source;
  const isMember = declaration.placement === "member";
  const message = sentences(
    `${nameOf(subject)} stores its enclosing instance in '${stored.name}' and never uses it.`,
    `As a static nested class it takes ${bytes(size)} instead of ${layout.size}, saving ${savedBytes}.`,
    isMember && !outer.canBeStatic && "Adding 'static' is not enough here: code in this file would have to change too.",
  );
  const fixes = isMember && outer.canBeStatic ? [makeStatic(unit, declaration, savedBytes)] : [];
  const weight = weighed(examination, { savedBytes });
  // Naming every small callback is seldom worth it.
  const atMost = declaration.placement === "anonymous" && !weight.sign ? "information" : undefined;
  return [{ message, ...weight, fixes, atMost }];
}

function makeStatic(unit: SourceUnit, declaration: TypeDeclaration, savedBytes: number): Fix {
  const { name, modifiers, annotations, span, keywordStart } = declaration;
  const { texts, starts } = tokenize(unit.text, { start: span.start, end: keywordStart });
  const isInAnnotation = (offset: number): boolean =>
    annotations.some(({ start, end }) => start <= offset && offset < end);
  const start =
    starts.find((at, index) => !isInAnnotation(at) && !BEFORE_STATIC.includes(texts[index] ?? "")) ?? keywordStart;
  const scope = modifiers.includes("public") || modifiers.includes("protected") ? "everywhere" : "package";
  return {
    title: `Make ${name} static (saves ${bytes(savedBytes)})`,
    savedBytes,
    edits: [{ start, end: start, text: "static " }],
    unlessElsewhere: modifiers.includes("private")
      ? undefined
      : { name, scope, areIn: (text) => needsInnerClass(text, name) },
  };
}

/** `outer.new Inner()`, `Outer<T>.Inner`, or `outer.super()` in a file that names the class. It errs toward yes. */
function needsInnerClass(text: string, name: string): boolean {
  if (!text.includes(name) && !text.includes("\\u")) return false;
  const { texts } = tokenize(text, { start: 0, end: text.length });
  return (
    texts.includes(name) &&
    texts.some((token, index) => {
      if (token !== ".") return false;
      const next = texts[index + 1];
      if (next === "super") return texts[index + 2] === "(";
      const isQualifiedByInstance = next === "new" || texts[index - 1] === ">";
      // Annotations or type arguments may come before the name.
      return isQualifiedByInstance && [name, "@", "<"].includes(texts[index + (next === "new" ? 2 : 1)] ?? "");
    })
  );
}
