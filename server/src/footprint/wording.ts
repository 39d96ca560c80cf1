import { counted } from "../words";
import type { Growth } from "./tree";

/** `each character adds 1 byte`, `each entry adds 37 to 43 bytes`. The elements themselves are not in it. */
export function growthText({ unit, least, most }: Growth): string {
  if (unit === "bit") return `each 64 bits add ${range(least * 64, most * 64)}`;
  return most === 0 ? `it has room for every ${unit}` : `each ${unit} adds ${range(least, most)}`;
}

function range(least: number, most: number): string {
  return least === most ? counted(most, "byte") : `${least} to ${most} bytes`;
}

/** `a, b or c`. */
export function alternatives(all: readonly string[], most = 20): string {
  const shown = all.slice(0, most);
  const last = all.length > most ? `one of ${all.length - most} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(", ")} or ${last}` : (last ?? "");
}

export function withArticle(name: string): string {
  return `${/^[AEIO]/i.test(name) ? "an" : "a"} ${name}`;
}
