import type { ClassLayout } from "../resolve/class-layout";
import type { Profile } from "../vm/types";
import { unplacedFields, type UnplacedField } from "./rows";

/** A class's layout as the public JSON has it. An incomplete class has `null` for its size and its fields' offsets. */
export function layoutJson(subject: ClassLayout, profile: Profile): object {
  const { certainty, reasons, layout } = subject;
  const fields: readonly (UnplacedField & { offset?: number })[] = layout?.fields ?? unplacedFields(subject, profile);
  return {
    certainty,
    reasons: reasons.map(({ message }) => message),
    size: layout?.size ?? null,
    header: (layout ?? profile.layOut([])).header,
    fields: fields.map(({ owner, field: { name, type, origin }, offset = null, size, flat, whyNotFlat }) => ({
      ...{ owner, name, type, offset, size, origin },
      ...(flat && { flat: true }),
      ...(whyNotFlat && { whyNotFlat }),
    })),
    gaps: layout?.gaps ?? [],
  };
}
