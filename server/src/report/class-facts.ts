import { stretchesOf } from "../advice/manual-padding";
import type { FieldDeclaration } from "../java/declarations";
import type { ClassLayout } from "../resolve/class-layout";
import type { ResolvedField } from "../resolve/resolved-class";
import type { Gap, Layout, PlacedField } from "../vm/types";

/** A field that is written in its class, with the padding on either side of it. */
export interface WrittenField {
  readonly declaration: FieldDeclaration;
  readonly placed: PlacedField;
  readonly gapBefore?: Gap;
  readonly gapAfter?: Gap;
  /** The field behind `gapAfter` is written in the class too. */
  readonly isFollowedByWritten: boolean;
}

/** The instance fields of the class itself, without those of its ancestors. */
function ownFields(type: ClassLayout): readonly ResolvedField[] {
  return type.chain.at(-1)?.fields ?? [];
}

/** The class's own fields that no source shows, such as `this$0`. */
export function hiddenFields(type: ClassLayout): ResolvedField[] {
  return ownFields(type).filter(({ origin }) => origin !== "source");
}

export function writtenFields(type: ClassLayout, layout: Layout): WrittenField[] {
  const placements = new Map(layout.fields.map((placed) => [placed.field, placed]));
  const gapsByStart = new Map(layout.gaps.map((gap) => [gap.offset, gap]));
  const gapsByEnd = new Map(layout.gaps.map((gap) => [gap.offset + gap.size, gap]));
  const starts = new Set(ownFields(type).map((field) => field.source && placements.get(field)?.offset));
  return ownFields(type).flatMap((field) => {
    const placed = placements.get(field);
    if (!placed || !field.source) return [];
    const [gapBefore, gapAfter] = [gapsByEnd.get(placed.offset), gapsByStart.get(placed.offset + placed.size)];
    const isFollowedByWritten = gapAfter !== undefined && starts.has(gapAfter.offset + gapAfter.size);
    return { declaration: field.source.declaration, placed, gapBefore, gapAfter, isFollowedByWritten };
  });
}

/** Inherited padding included. */
export function handPaddingBytes(type: ClassLayout): number {
  return stretchesOf(type).reduce((sum, { isPadding, bytes }) => sum + (isPadding ? bytes : 0), 0);
}

/** A holder of constants, functions or nested classes, of which nobody makes instances. */
export function hasOnlyStaticMembers(type: ClassLayout): boolean {
  const declaration = type.source?.declaration;
  if (!declaration || declaration.kind !== "class" || declaration.placement === "anonymous" || !type.layout)
    return false;
  if (type.layout.fields.some(({ field }) => field.origin !== "vm")) return false;
  // The launcher makes one instance of a compact source file's class.
  if (declaration.placement === "implicit") return true;
  if (declaration.annotations.some(({ name }) => /(^|\.)UtilityClass$/.test(name))) return true;
  const members = [
    ...declaration.fields.map(({ isStatic }) => isStatic),
    ...declaration.initializers.map(({ isStatic }) => isStatic),
    ...declaration.methods.filter(({ returnType }) => returnType).map(({ modifiers }) => modifiers.includes("static")),
    ...declaration.memberTypes.map(({ kind, modifiers }) => kind !== "class" || modifiers.includes("static")),
  ];
  return members.length > 0 && members.every((isStatic) => isStatic);
}
