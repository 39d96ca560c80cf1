/** `1,234,567`, the same in every locale. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 byte`, `2 classes`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** `+8`, `-8`, or `0`. */
export function signed(change: number): string {
  return `${change > 0 ? "+" : ""}${grouped(change)}`;
}

/** `+12.5%`. */
export function percentChange(from: number, to: number): string {
  const percent = from === 0 ? 0 : ((to - from) / from) * 100;
  return `${percent > 0 ? "+" : ""}${percent.toFixed(1)}%`;
}

/** `Map$Entry[]` for `java.util.Map$Entry[]`. */
export function withoutPackage(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

/** A class file or a path may hold any character, and a terminal would obey the control characters among them. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
