import { arrayCreationAt, type WrittenArray } from "../java/code/array-creations";
import type { Span } from "../java/declarations";
import { touches } from "../line-index";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import type { ResolvedField } from "../resolve/resolved-class";
import type { LayoutService } from "./layout-service";

export type NamedThing = { readonly span: Span } & (
  | { readonly kind: "class"; readonly type: ClassLayout }
  | { readonly kind: "field"; readonly type: ClassLayout; readonly field: ResolvedField }
  | { readonly kind: "array"; readonly array: WrittenArray }
);

/** A class or an instance field where it is declared, or an array creation. */
export function thingAt({ unit, classes }: FileLayouts, offset: number): NamedThing | undefined {
  for (const type of classes) {
    const declaration = type.source?.declaration;
    if (!declaration) continue;
    if (touches(declaration.nameSpan, offset)) return { kind: "class", span: declaration.nameSpan, type };
    const field = type.chain
      .at(-1)
      ?.fields.find(({ source }) => source && touches(source.declaration.nameSpan, offset));
    if (field?.source) return { kind: "field", span: field.source.declaration.nameSpan, type, field };
  }
  const array = unit && arrayCreationAt(unit, offset);
  return array && { kind: "array", span: array.span, array };
}

/**
 * Any class that a file or folder can see. One with a source comes among the layouts of its own file. A compiled one
 * stands alone in layouts that have no `unit`, and whose `file` is the place from which it is seen.
 */
export function classSeenFrom(
  service: LayoutService,
  near: string | undefined,
  binaryName: string,
): { layouts: FileLayouts; type: ClassLayout } | undefined {
  const seen = service.layoutOfClass(binaryName, near);
  if (!seen) return undefined;
  if (seen.source) {
    const layouts = service.layoutsOf(seen.file);
    return { layouts, type: layouts.classes.find(({ name }) => name === binaryName) ?? seen };
  }
  const [profile, { release }] = [service.profileFor(near), service.originsFor(near)];
  return {
    layouts: { file: near ?? "", profile, release: release.value, generated: false, classes: [seen] },
    type: seen,
  };
}
