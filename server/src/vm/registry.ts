import { InputError } from "../errors";
import { ART_VMS } from "./art";
import { DALVIK_VMS } from "./dalvik";
import type { VmDefinition } from "./definition";
import { ELECTRICAL_FIRE_VMS } from "./electrical-fire";
import { HOTSPOT_VMS } from "./hotspot/hotspot";
import { JNODE_VMS } from "./jnode";
import { OPENJ9_VMS } from "./openj9";
import { withOptions } from "./options/read-options";
import { profileOf } from "./profile";
import type { Profile, ProfileRequest } from "./types";

export const VMS: readonly VmDefinition[] = [
  ...HOTSPOT_VMS,
  ...DALVIK_VMS,
  ...ART_VMS,
  ...OPENJ9_VMS,
  ...JNODE_VMS,
  ...ELECTRICAL_FIRE_VMS,
];

export const DEFAULT_VM = "hotspot-25";

/** Throws `InputError` for an unknown id. */
export function vmNamed(id: string): VmDefinition {
  const vm = VMS.find((candidate) => candidate.id === id);
  if (vm) return vm;
  const others = VMS.filter((other) => !HOTSPOT_VMS.includes(other)).map((other) => other.id);
  const known = ["auto", `${HOTSPOT_VMS[0]?.id} to ${HOTSPOT_VMS.at(-1)?.id}`, ...others];
  throw new InputError(`Unknown VM "${id}". Choose one of: ${known.join(", ")}.`);
}

/** Throws `InputError` for an unknown VM or an impossible combination. */
export function createProfile({ vm: id, bits, options = "" }: ProfileRequest): Profile {
  const vm = vmNamed(id);
  if (bits !== undefined && !vm.wordSizes.includes(bits)) {
    throw new InputError(`There is no ${bits}-bit ${vm.name}: its word size is ${vm.wordSizes.join(" or ")} bits.`);
  }
  return profileOf(vm, bits ?? vm.wordSizes[0], options);
}

/** For trying a combination out: `undefined` where `createProfile` would refuse it. */
export function possibleProfile(request: ProfileRequest): Profile | undefined {
  try {
    return createProfile(request);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * The profile's options with compressed references switched the other way, and all else left as it was written.
 * Throws `InputError` where the VM offers no choice, or another option rules them out.
 */
export function toggleCompressedReferences({ id, bits, options, label, compressedReferences }: Profile): string {
  const switches = vmNamed(id).compressedReferences;
  if (!switches || compressedReferences === undefined) {
    throw new InputError(`${label} has one size of reference, so there is nothing to switch.`);
  }
  const { on, off } = switches;
  const rest = [on, off].reduce((text, option) => text.replaceAll(` ${option}`, "").replaceAll(option, ""), options);
  const candidates = [rest.trim(), withOptions(rest, compressedReferences ? off : on)];
  const profiles = candidates.map((candidate) => createProfile({ vm: id, bits, options: candidate }));
  const switched = profiles.find((profile) => profile.compressedReferences !== compressedReferences);
  if (switched) return switched.options;
  throw new InputError(`Compressed references stay off. ${profiles.at(-1)?.notes.join(" ")}`);
}
