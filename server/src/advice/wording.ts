import type { ResolvedClass } from "../resolve/resolved-class";
import type { FieldKind, VmField } from "../vm/types";
import { counted, withoutPackage } from "../words";

const MOST_NAMES = 8;

export function bytes(count: number): string {
  return counted(count, "byte");
}

export function aKind(kind: FieldKind): string {
  return kind === "int" ? "an int" : `a ${kind}`;
}

export function nameOf(subject: ResolvedClass): string {
  return subject.source?.declaration.name || withoutPackage(subject.name);
}

/** `a, b and c`, cut short where it is long. */
export function listed(items: readonly string[], conjunction = "and"): string {
  const shown =
    items.length > MOST_NAMES ? [...items.slice(0, MOST_NAMES - 1), `${items.length - MOST_NAMES + 1} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export function fieldNames(fields: readonly Pick<VmField, "name">[], conjunction?: string): string {
  return listed(
    fields.map((field) => `'${field.name}'`),
    conjunction,
  );
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function noFixBecause(obstacle: string | undefined): string | undefined {
  return obstacle && `There is no quick fix, because ${obstacle}.`;
}

/** Joins the sentences that are there. */
export function sentences(...parts: (string | undefined | false)[]): string {
  return parts.filter((part) => part).join(" ");
}
