import { SINCE } from "../../vm/hotspot/changes";
import { createProfile, DEFAULT_VM } from "../../vm/registry";
import type { Profile } from "../../vm/types";
import type { Census } from "../hprof/census";
import { ALIGNMENTS, hotSpotNear, modesOf } from "../modes";

export interface Mode {
  readonly profile: Profile;
  /** False where the profile is only assumed. */
  readonly isNamed: boolean;
  readonly notes: readonly string[];
}

const ANDROID_NOTE = "Android's dumps are read as ART's source describes them. That was not tried on a real device.";
const VALUES_NOTE =
  "The program ran with value classes. A dump writes flat values as objects of their own, so sizes and waste are estimates.";

/** The VM that wrote a dump, from the static fields in which the JDK keeps its measures. */
export function modeOf({ window, classes, versionFinder, addressBits }: Census, assumed?: Profile): Mode {
  if (window.isAndroid) {
    const profile = assumed && /^(art|dalvik)/.test(assumed.id) ? assumed : createProfile({ vm: "art" });
    return { profile, isNamed: true, notes: [ANDROID_NOTE] };
  }
  const unsafe = ["jdk.internal.misc.Unsafe", "sun.misc.Unsafe"].find((name) => classes.named(name)) ?? "";
  const version = unsafe === "sun.misc.Unsafe" ? 8 : (versionFinder.version ?? versionFinder.likelyVersion);
  const vm = version ? hotSpotNear(version) : assumed?.jdkVersion ? assumed.id : DEFAULT_VM;
  const [referenceSize, base] = ["ARRAY_OBJECT_INDEX_SCALE", "ARRAY_BYTE_BASE_OFFSET"].map((field) =>
    classes.staticValue(unsafe, field),
  );
  const alignment = ALIGNMENTS.find((bytes) => bytes === (addressBits & -addressBits)) ?? 8;
  const profile = modesOf(vm, [alignment]).find(
    (mode) =>
      mode.bits === window.idSize * 8 &&
      mode.referenceSize === referenceSize &&
      mode.layOutArray("byte", 1).base === base,
  );
  if (!profile) {
    const fallback = assumed ?? createProfile({ vm, bits: window.idSize === 4 ? 32 : 64 });
    const note = `The dump does not name its VM's mode, so the sizes are estimates for ${fallback.label}. Name it with --vm and --vm-options.`;
    return { profile: fallback, isNamed: false, notes: [note] };
  }
  const notes = !version
    ? [`The dump does not name its JDK, so it is taken to be ${vm}.`]
    : profile.jdkVersion === version
      ? []
      : [`The dump is from JDK ${version}, and is weighed as ${vm}, the nearest that is known.`];
  const hasPreview = classes.staticValue("jdk.internal.misc.PreviewFeatures", "ENABLED") === 1;
  if (hasPreview && (version ?? 0) >= SINCE.valueClasses) notes.push(VALUES_NOTE);
  return { profile, isNamed: true, notes };
}
