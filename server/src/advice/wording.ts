import type { ResolvedClass } from "../resolve/resolved-class";
import type { FieldKind, VmField } from "../vm/types";

const MOST_NAMES = 8;

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? noun : plural}`;
}

export function bytes(count: number): string {
  return counted(count, "byte");
}

export function aKind(kind: FieldKind): string {
  return kind === "int" ? "an int" : `a ${kind}`;
}

export function withoutPackage(binaryName: string): string {
  return binaryName.slice(binaryName.lastIndexOf(".") + 1);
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

export function fieldNames(fields: readonly VmField[]): string {
  return listed(fields.map((field) => `'${field.name}'`));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Joins the sentences that are there. */
export function sentences(...parts: (string | undefined | false)[]): string {
  return parts.filter((part) => part).join(" ");
}
