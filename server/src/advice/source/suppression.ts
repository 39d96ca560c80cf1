import type { Annotation, Modified, Span } from "../../java/declarations";
import { tokenize } from "../../java/tokens/lexer";
import type { ResolvedClass } from "../../resolve/resolved-class";
import { withoutPackage } from "../../words";
import type { Code } from "../codes";
import type { Edit, Fix } from "../finding";
import { insertAbove } from "./lines";

/** A declaration that can carry `@SuppressWarnings`. */
interface Holder extends Modified {
  readonly label: string;
  readonly start: number;
  readonly isClass: boolean;
  readonly isRecordComponent?: boolean;
}

export function isSuppressed(subject: ResolvedClass, code: Code, span: Span | undefined): boolean {
  const silencing = new RegExp(`^"(?:layout|(?:layout[:./-])?${code})"$`);
  return holdersAround(subject, span).some((holder) =>
    suppressionOn(holder)?.arguments.some((token) => silencing.test(token)),
  );
}

/** Silences one code on the nearest declaration, or on its class; or all codes on that class. */
export function suppressionFixes(subject: ResolvedClass, code: Code, span: Span): Fix[] {
  const text = subject.source?.unit.text ?? "";
  const holders = holdersAround(subject, span);
  const [nearest] = holders;
  const type = holders.find((holder) => holder.isClass);
  const fix = (holder: Holder | undefined, what: string, key: string): Fix[] =>
    holder
      ? [{ title: `Suppress ${what} for ${holder.label}`, savedBytes: 0, edits: editsToAdd(text, holder, `"${key}"`) }]
      : [];
  return [
    ...fix(nearest, code, `layout:${code}`),
    ...fix(type === nearest ? undefined : type, code, `layout:${code}`),
    ...fix(type, "all layout findings", "layout"),
  ];
}

/** Innermost first. A local or anonymous class is also inside a method, or a field's initializer. */
function holdersAround({ source }: ResolvedClass, span: Span | undefined): Holder[] {
  if (!source) return [];
  const offset = (span ?? source.declaration.nameSpan).start;
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  return [source.declaration, ...source.enclosing].flatMap((type) => {
    const fields = type.fields.filter(({ statement }) => holds(statement));
    const field = fields.find(({ declarator }) => holds(declarator)) ?? fields[0];
    const method = type.methods.find((candidate) => holds(candidate.span));
    const holders: (Holder | undefined | false)[] = [
      field && { ...field, label: `field '${field.name}'`, start: field.statement.start, isClass: false },
      method && { ...method, label: `${method.name}()`, start: method.span.start, isClass: false },
      type.name !== "" &&
        type.placement !== "implicit" && { ...type, label: type.name, start: type.span.start, isClass: true },
    ];
    return holders.flatMap((holder) => holder || []);
  });
}

function suppressionOn({ annotations }: Modified): Annotation | undefined {
  return annotations.find(({ name }) => withoutPackage(name) === "SuppressWarnings");
}

/** The annotation cannot be repeated, so one that is there gains an element. */
function editsToAdd(text: string, holder: Holder, key: string): Edit[] {
  const insert = (offset: number, added: string): Edit => ({ start: offset, end: offset, text: added });
  const existing = suppressionOn(holder);
  if (!existing) {
    const annotation = `@SuppressWarnings(${key})`;
    return [
      holder.isRecordComponent ? insert(holder.start, `${annotation} `) : insertAbove(text, holder.start, annotation),
    ];
  }
  const { texts, starts, ends } = tokenize(text, existing);
  const open = texts.indexOf("(");
  if (open < 0) return [insert(existing.end, `(${key})`)];
  const first = open + (texts[open + 2] === "=" ? 3 : 1);
  const last = texts.length - 2;
  if (last < first) return [insert(ends[last] ?? existing.end, key)];
  if (texts[first] !== "{") return [insert(starts[first] ?? 0, "{"), insert(ends[last] ?? 0, `, ${key}}`)];
  const separator = texts[last - 1] === "{" ? "" : texts[last - 1] === "," ? " " : ", ";
  return [insert(ends[last - 1] ?? 0, separator + key)];
}
