import { comparedChoices, flag, listOf, optional, shape, text } from "../checks";
import type { TabHost } from "./tab-host";

const input = shape({
  path: text,
  holds: optional(text),
  size: optional(text),
  isUtf16: optional(flag),
  isOpen: optional(flag),
});

export const FOOTPRINT_HOST: TabHost<"footprint"> = {
  followsCursor: true,
  query: {
    type: optional(text),
    scenarios: optional(listOf(shape({ type: text, inputs: listOf(input, 10_000) }), 100)),
    ignoresHeap: optional(flag),
    profiles: optional(comparedChoices),
  },
  pictureName: ({ type }, { className }) => `${type || className?.split(".").at(-1)} footprint`,
};
