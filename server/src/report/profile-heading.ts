import type { Origins } from "../settings";
import type { Profile } from "../vm/types";
import { printable } from "../words";

/** Equal for two profiles that were asked for in the same words. */
export function profileKey({ id, bits, options }: Profile): string {
  return `${id}:${bits} ${options}`;
}

/** What a report says first: the VM, its state, the user's options, and where the VM overrides them. */
export function profileLines({ label, summary, options, notes }: Profile, origins?: Origins): string[] {
  const given = options.trim().replace(/\s+/g, " ");
  return [
    `${label}: ${summary}`,
    ...(given ? [`Options: ${given}`] : []),
    ...(origins ? [originsLine(origins)] : []),
    ...notes.map((note) => `Note: ${note}`),
  ];
}

/** `VM from pom.xml; release 17 from pom.xml; javac 21 from .sdkmanrc`. */
export function originsLine({ vm, release, compiler }: Origins): string {
  const named = compiler.value?.replace("-", " ") ?? "compiler";
  return `VM ${vm.phrase}; release ${release.value} ${release.phrase}; ${named} ${compiler.phrase}`;
}

export function profileHeading(profile: Profile, origins?: Origins): string {
  return textLines(profileLines(profile, origins).map((line) => `# ${line}`));
}

export function textLines(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join("");
}
