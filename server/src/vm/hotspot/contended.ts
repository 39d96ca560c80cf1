import { ObjectBuilder, type SizedField } from "../placement";
import type { Extent, VmClass } from "../types";
import type { HotSpotConfig } from "./config";

export interface ContendedGroup {
  readonly named: boolean;
  readonly fields: SizedField[];
}

/** A class's own fields, split by the `@Contended` annotations that count on this VM. */
export interface OwnFields {
  readonly contendedClass: boolean;
  readonly contendedStatics: boolean;
  readonly ordinary: readonly SizedField[];
  /** In order of first mention. A field that names no group is a group of its own. */
  readonly groups: readonly ContendedGroup[];
}

export function ownFieldsOf(
  owner: VmClass,
  fields: readonly SizedField[],
  { contendedCounts }: HotSpotConfig,
): OwnFields {
  const counts = contendedCounts === "everywhere" || (contendedCounts === "in the JDK" && owner.privileged === true);
  const ordinary: SizedField[] = [];
  const groups = new Map<string | SizedField, ContendedGroup>();
  for (const sized of fields) {
    const name = sized.field.contendedGroup;
    if (!counts || name === undefined) {
      ordinary.push(sized);
      continue;
    }
    const group = groups.get(name || sized) ?? { named: name !== "", fields: [] };
    groups.set(name || sized, group);
    group.fields.push(sized);
  }
  return {
    contendedClass: counts && owner.contended === true,
    contendedStatics: counts && owner.hasContendedStatics === true,
    ordinary,
    groups: [...groups.values()],
  };
}

/** An object that remembers where its `@Contended` padding went. */
export class PaddedObject extends ObjectBuilder {
  readonly paddings: Extent[] = [];
  /** The end of the highest field, or of the header. */
  fieldsEnd = this.end;
  /** The end of the highest reference or flat field, if there is one. */
  referencesEnd = -1;

  constructor(private readonly config: HotSpotConfig) {
    super(config.headerSize);
  }

  override put(sized: SizedField, offset: number): void {
    super.put(sized, offset);
    this.fieldsEnd = Math.max(this.fieldsEnd, offset + sized.size);
    if (sized.field.kind === "reference") this.referencesEnd = Math.max(this.referencesEnd, offset + sized.size);
  }

  pad(): void {
    const size = this.config.paddingWidth;
    if (size > 0) this.paddings.push({ offset: this.end, size });
    this.end += size;
  }

  dropClosingPadding(): void {
    while ((this.paddings.at(-1)?.offset ?? -1) >= this.fieldsEnd) this.paddings.pop();
    this.end = this.fieldsEnd;
  }
}
