import { SINCE } from "../../vm/hotspot/changes";
import { ENABLE_PREVIEW } from "../../vm/options/layout-flags";
import { withOptions } from "../../vm/options/read-options";
import { createProfile, DEFAULT_VM, possibleProfile } from "../../vm/registry";
import type { Profile, ProfileRequest } from "../../vm/types";

const COMPACT = "-XX:+UseCompactObjectHeaders";
const FULL = "-XX:-UseCompactObjectHeaders";

export interface ComparedProfile {
  /** What this profile is there to show: `32-bit`, `large heap`. */
  readonly title: string;
  readonly profile: Profile;
}

/**
 * The user's profile, then what 32 bits, a large heap, compact headers and Android make of it.
 * Where the user has one of these already, its opposite is shown. Their other options are kept where they can be.
 */
export function defaultComparison(current: Profile): ComparedProfile[] {
  const isHotSpot = current.jdkVersion !== undefined;
  const [vm, options] = isHotSpot ? [current.id, current.options] : [DEFAULT_VM, ""];
  const varied = (option: string, request: ProfileRequest = { vm }, kept = options): Profile =>
    possibleProfile({ ...request, options: withOptions(kept, option) }) ??
    createProfile({ ...request, options: option });

  const base = varied("");
  const compactVm = possibleProfile({ vm, options: COMPACT }) ? vm : DEFAULT_VM;
  const candidates: ComparedProfile[] = [
    { title: "selected", profile: current },
    { title: isHotSpot ? "64-bit" : "HotSpot", profile: base },
    { title: "32-bit", profile: varied("", { vm, bits: 32 }) },
    base.compressedReferences
      ? { title: "large heap", profile: varied(`-Xmx${base.objectAlignment * 4}g`) }
      : { title: "small heap", profile: createProfile({ vm }) },
    base.headerFormat.words.some(({ name }) => name === "class")
      ? { title: "compact headers", profile: varied(COMPACT, { vm: compactVm }, options.replace(FULL, "").trim()) }
      : { title: "full headers", profile: varied(FULL, { vm }, options.replace(COMPACT, "").trim()) },
    { title: "Android", profile: createProfile({ vm: "art" }) },
  ];
  const states = candidates.map(({ profile }) => `${profile.label} ${profile.summary}`);
  return candidates.filter((_, index) => states.findIndex((state) => state === states[index]) === index);
}

/** The user's options, where they can be kept, on the same VM with and without value classes. */
export function valueClassProfiles(current: Profile): { on: Profile; off: Profile } {
  const vm = `hotspot-${Math.max(current.jdkVersion ?? 0, SINCE.valueClasses)}`;
  const options = current.jdkVersion === undefined ? "" : current.options.replaceAll(ENABLE_PREVIEW, "").trim();
  const bits = current.previewBuild ? current.bits : undefined;
  const off = possibleProfile({ vm, bits, options }) ?? createProfile({ vm });
  return { off, on: createProfile({ vm, bits, options: withOptions(off.options, ENABLE_PREVIEW) }) };
}
