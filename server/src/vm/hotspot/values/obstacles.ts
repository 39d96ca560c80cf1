import { counted, withoutPackage } from "../../../words";
import { LARGEST_ATOMIC } from "./value-fields";

/** What keeps a field or an array of a value class from being flat. */
export type Obstacle =
  | { readonly kind: "abstract" | "being loaded" | "not announced" | "no marker" | "volatile" }
  | { readonly kind: "turned off"; readonly flag: string }
  | { readonly kind: "too large"; readonly size: number; readonly place: keyof typeof TOO_LARGE }
  | { readonly kind: "over budget"; readonly budget: number };

const WITH_PREVIEW = "with --release 28 --enable-preview";

/** For each place: what has the limit, and the way around it. */
const TOO_LARGE = {
  class: ["a field of an ordinary class, even a final one,", "It would be flat in a record or a value class."],
  "old record": ["a field of a record compiled without preview", `Compile the record ${WITH_PREVIEW} to make it flat.`],
  array: ["an array element", `A value class with at most ${LARGEST_ATOMIC - 1} bytes of fields would be flat.`],
} as const;

/** Why a field or an array of that type holds references, and what would make it flat. */
export function whyNotFlat(type: string, obstacles: readonly Obstacle[]): string {
  const name = withoutPackage(type);
  return obstacles.map((obstacle) => explain(name, obstacle)).join(" ");
}

function explain(name: string, obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case "abstract":
      return `${name} is abstract, so its values have no one size. A concrete value class could be flat.`;
    case "being loaded":
      return `${name} is still being loaded when the VM places this field, as the two classes contain or extend each other. Break that cycle to let it be flat.`;
    case "not announced":
      return `The class file does not name ${name} as a value class, so the VM does not load it in time. Compile it again ${WITH_PREVIEW}.`;
    case "no marker":
      return `The VM gives ${name} no null marker, so it is never flat. A ${name.toLowerCase()} needs no object, and a value record that wraps one is flat in a record.`;
    case "volatile":
      return "A volatile field is never flat. Remove volatile if no other thread needs to see it change.";
    case "turned off":
      return `-XX:-${obstacle.flag} keeps every value behind a reference. Remove that option.`;
    case "too large": {
      const [place, remedy] = TOO_LARGE[obstacle.place];
      return `${name} takes ${obstacle.size} bytes with its null marker, and ${place} is flat only up to the ${LARGEST_ATOMIC} that can be written in one step. ${remedy}`;
    }
    case "over budget":
      return `A class may flatten ${counted(obstacle.budget, "byte")} of its fields, and too few are left for this one. Declare it earlier, or raise -XX:FlatteningBudget.`;
  }
}
