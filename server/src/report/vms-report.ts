import { DEFAULT_VM, VMS } from "../vm/registry";
import type { Profile } from "../vm/types";
import { jsonDocument } from "./json";
import { textTable } from "./tables";

/** Every VM, with the one that is `selected` marked. */
export function vmsReport(format: "text" | "json", selected: Profile): string {
  if (format === "json") {
    const vms = VMS.map(({ id, name, family, wordSizes, basis }) => ({ id, name, family, wordSizes, basis }));
    return jsonDocument(selected, { vms });
  }
  const rows = VMS.map(({ id, wordSizes, basis }) => [
    id === selected.id ? `${id} *` : id,
    wordSizes.join(", "),
    basis.kind,
    basis.detail,
  ]);
  const table = textTable({ titles: ["ID", "BITS", "BASIS", ""], alignments: "llll", rows });
  return `${table}\n* Selected here. The default, auto, is what the nearest build file targets, else ${DEFAULT_VM}.\n`;
}
