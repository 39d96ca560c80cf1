import { InputError } from "../../errors";
import type { ComparedProfile } from "../../report/compare/default-comparison";
import type { ProfileOverride } from "../../settings";
import { withOptions } from "../../vm/options/read-options";
import { createProfile } from "../../vm/registry";
import type { Profile } from "../../vm/types";

export { withOptions };

/** `art`, `hotspot-17:32`, `hotspot-21 -Xmx40g`; or `:32` and `-Xmx40g`, which add to `selected`. */
export function parseProfileSpec(spec: string, selected: Profile): ComparedProfile {
  const title = spec.trim();
  const [, vm, bits, options = ""] = /^([^\s:-][^\s:]*)?(?::(32|64))?(?:(?:^|\s+)(-.*))?$/s.exec(title) ?? [];
  if (!vm && !bits && !options) {
    throw new InputError(`--with "${spec}" is no profile. Write one like art, hotspot-17:32 or "hotspot-21 -Xmx40g".`);
  }
  const base = vm
    ? { vm, options }
    : { vm: selected.id, bits: selected.bits, options: withOptions(selected.options, options) };
  return { title, profile: createProfile(bits ? { ...base, bits: bits === "32" ? 32 : 64 } : base) };
}

export function overrideFor({ id, bits, options }: Profile): ProfileOverride {
  return { vm: id, wordSize: bits, vmOptions: options };
}
