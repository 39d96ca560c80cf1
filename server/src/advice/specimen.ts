import type { ClassLayout } from "../resolve/class-layout";
import type { ResolvedField } from "../resolve/resolved-class";
import type { FieldKind, Layout, PlacedField, Profile, VmClass, VmField } from "../vm/types";

/** A field that is added only to see where it lands. */
export function probe(kind: FieldKind, index = 0): VmField {
  return { name: `probe$${index}`, kind, type: kind, origin: "source" };
}

/** A class with a layout, to experiment on: all advice comes from changing it and laying it out again. */
export class Specimen {
  readonly level: VmClass<ResolvedField>;
  readonly ancestors: readonly VmClass<ResolvedField>[];
  /** The fields that the programmer wrote in this class, in declaration order. */
  readonly declared: readonly ResolvedField[];
  private placements?: Map<VmField, PlacedField>;

  constructor(
    readonly subject: ClassLayout,
    readonly layout: Layout,
    readonly profile: Profile,
  ) {
    this.level = subject.chain.at(-1) ?? { name: subject.name, fields: [] };
    this.ancestors = subject.chain.slice(0, -1);
    this.declared = this.level.fields.filter((field) => field.origin === "source");
  }

  /** Where one of the class's fields, or an inherited one, is now. */
  placed(field: VmField): PlacedField | undefined {
    this.placements ??= new Map(this.layout.fields.map((placed) => [placed.field, placed]));
    return this.placements.get(field);
  }

  slotOf(field: VmField): number {
    return this.placed(field)?.size ?? 0;
  }

  layOutParent(): Layout {
    return this.ancestors.length > 0 ? this.profile.layOut(this.ancestors) : this.layOutWith([]);
  }

  layOutWith(fields: readonly VmField[]): Layout {
    return this.profile.layOut([...this.ancestors, { ...this.level, fields }]);
  }

  /** With other declarations. Fields that a tool adds still come after them. */
  layOutDeclaring(declared: readonly VmField[]): Layout {
    return this.layOutWith([...declared, ...this.level.fields.filter((field) => field.origin !== "source")]);
  }
}
