import { memo } from "../../../caching";
import type { Elements } from "../../definition";
import { sizedFields, type SizedField } from "../../placement";
import type { PlacedField, VmClass, VmField } from "../../types";
import type { HotSpotConfig } from "../config";
import type { Flattening } from "./flattening";
import { whyNotFlat, type Obstacle } from "./obstacles";
import { placeValue, type ValueShape } from "./value-fields";

const NO_FIELDS: ValueShape = { fields: [], alignment: 1 };

/** HotSpot under `--enable-preview`: how value classes are laid out, and which fields and arrays hold them flat. */
export class ValueLayouts {
  private readonly shapes = new WeakMap<readonly VmClass[], ValueShape>();

  constructor(
    private readonly config: HotSpotConfig,
    private readonly flattening: Flattening,
  ) {}

  /** The fields of the value classes in `chain`, which come before all its identity classes but `Object`. */
  fieldsOfValuesIn(chain: readonly VmClass[]): readonly PlacedField[] {
    return this.shapeOf(chain).fields;
  }

  /** The own fields of one class of `chain` in declaration order, each at the size of a flat value where it is one. */
  sizedFields(owner: VmClass, chain: readonly VmClass[]): SizedField[] {
    let budget = this.flattening.budget;
    return sizedFields(owner, this.config.pointers).map((sized) => {
      const { valueType, isStrict } = sized.field;
      if (!valueType) return sized;
      const flat = valueType.state === "loaded" ? this.shapeOf(valueType.chain).flat : undefined;
      const form = isStrict ? flat?.tight : flat?.atomic;
      const obstacles = this.obstaclesTo(sized.field, flat, chain);
      if (form && form.size > budget) obstacles.push({ kind: "over budget", budget: this.flattening.budget });
      if (!flat || !form || obstacles.length > 0)
        return { ...sized, whyNotFlat: whyNotFlat(sized.field.type, obstacles) };
      budget -= form.size;
      return { ...sized, ...form, flat: flat.value };
    });
  }

  elementsOf(chain: readonly VmClass[]): Elements {
    const element = chain.at(-1);
    if (!element?.value) return {};
    const { flat } = this.shapeOf(chain);
    if (flat?.atomic && this.flattening.arrays) return { elementSize: flat.atomic.size, flat: flat.value };
    const obstacle: Obstacle = !this.flattening.arrays
      ? { kind: "turned off", flag: "UseArrayFlattening" }
      : flat
        ? { kind: "too large", size: flat.tight.size, place: "array" }
        : { kind: element.value === "abstract" ? "abstract" : "no marker" };
    return { whyNotFlat: whyNotFlat(element.name, [obstacle]) };
  }

  doubtsAbout(chain: readonly VmClass[]): readonly string[] {
    const hasValues = chain.some(({ value, fields }) => value ?? fields.some(({ valueType }) => valueType));
    return hasValues ? this.flattening.doubts : [];
  }

  private obstaclesTo(
    { valueType, isStrict, isVolatile }: VmField,
    flat: ValueShape["flat"],
    holder: readonly VmClass[],
  ): Obstacle[] {
    if (!this.flattening.fields) return [{ kind: "turned off", flag: "UseFieldFlattening" }];
    if (valueType && valueType.state !== "loaded") return [{ kind: valueType.state }];
    if (!flat) return [{ kind: "no marker" }];
    const obstacles: Obstacle[] = isVolatile ? [{ kind: "volatile" }] : [];
    const place = holder[1]?.name === "java.lang.Record" ? "old record" : "class";
    return isStrict || flat.atomic ? obstacles : [...obstacles, { kind: "too large", size: flat.tight.size, place }];
  }

  private shapeOf(chain: readonly VmClass[]): ValueShape {
    return memo(this.shapes, chain, () =>
      chain.reduce((parent, owner) => (owner.value ? this.extend(parent, owner, chain) : parent), NO_FIELDS),
    );
  }

  private extend({ fields: inherited }: ValueShape, owner: VmClass, chain: readonly VmClass[]): ValueShape {
    const alignmentOf = ({ flat, alignment, field: { valueType } }: PlacedField): number =>
      flat && valueType?.state === "loaded" ? this.shapeOf(valueType.chain).alignment : alignment;
    const inheritedAlignment = inherited.reduce((most, field) => Math.max(most, alignmentOf(field)), 1);
    return placeValue({ owner, own: this.sizedFields(owner, chain), inherited, inheritedAlignment }, this.config);
  }
}
