import type { ClassLayout } from "../../resolve/class-layout";
import type { Layout, VmField, WordSize } from "../../vm/types";
import { withoutPackage } from "../../words";

export interface RecordedVm {
  readonly id: string;
  readonly bits: WordSize;
  readonly options: string;
}

/** One class in a baseline. */
export interface Entry {
  readonly name: string;
  /** From the baseline's folder, with forward slashes. */
  readonly file: string;
  /** For a class whose name holds a number: its method and its supertype, which outlast renumbering. */
  readonly at?: string;
  readonly size: number;
  /** `int count`, or `long Base.id` if inherited. */
  readonly fields: readonly string[];
  readonly vm: RecordedVm;
  /** For a nested class, whose hidden fields depend on it: the target release, if that is not the VM's own. */
  readonly release?: number;
}

/** javac numbers anonymous and local classes in the order of the text, so one new class renames those below it. */
export function withoutNumbers(binaryName: string): string {
  return binaryName.replace(/\$\d+/g, "$#");
}

export function entryOf(subject: ClassLayout, layout: Layout, file: string, vm: RecordedVm, release?: number): Entry {
  const { name } = subject;
  const fields = layout.fields.map(({ owner, field }) => describeField(field, owner === name ? undefined : owner));
  // Sorted, so that only a change to the fields themselves shows in a diff.
  fields.sort((a, b) => compareText(fieldName(a), fieldName(b)));
  return {
    name,
    file,
    at: withoutNumbers(name) === name ? undefined : landmarkOf(subject),
    size: layout.size,
    fields,
    vm,
    release: subject.chain.some((level) => level.name.includes("$")) ? release : undefined,
  };
}

function describeField({ type, name }: VmField, owner: string | undefined): string {
  const short = (binaryName: string): string => withoutNumbers(withoutPackage(binaryName));
  return `${short(type)} ${owner ? `${short(owner)}.` : ""}${name}`;
}

export function fieldName(described: string): string {
  return described.slice(described.indexOf(" ") + 1);
}

function landmarkOf({ source, chain }: ClassLayout): string {
  if (!source) return withoutNumbers(withoutPackage(chain.at(-2)?.name ?? ""));
  const { declaration, enclosing } = source;
  const offset = declaration.nameSpan.start;
  const members = enclosing.flatMap((type) => [
    ...type.methods.map(({ name, span }) => ({ name: `${name}()`, span })),
    ...type.fields.map(({ name, declarator }) => ({ name, span: declarator })),
    ...type.constants.map(({ name, nameSpan }) => ({ name, span: nameSpan })),
  ]);
  const around = members.filter(({ span }) => span.start <= offset && offset < span.end).map(({ name }) => name);
  return [...around.reverse(), declaration.superclass?.name].filter((part) => part).join(" ");
}

/** The same on every machine, unlike `localeCompare`. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
