import type { Profile } from "../vm/types";
import { printable } from "../words";

/** Equal for two profiles that were asked for in the same words. */
export function profileKey({ id, bits, options }: Profile): string {
  return `${id}:${bits} ${options}`;
}

/** What a report says first: the VM, its state, the user's options, and where the VM overrides them. */
export function profileLines({ label, summary, options, notes }: Profile): string[] {
  const given = options.trim().replace(/\s+/g, " ");
  return [`${label}: ${summary}`, ...(given ? [`Options: ${given}`] : []), ...notes.map((note) => `Note: ${note}`)];
}

export function profileHeading(profile: Profile): string {
  return textLines(profileLines(profile).map((line) => `# ${line}`));
}

export function textLines(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join("");
}
