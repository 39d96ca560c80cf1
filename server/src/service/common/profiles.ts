import { InputError } from "../../errors";
import type { JdkLibrary } from "../../resolve/class-finder";
import type { ProfileOverride, Settings } from "../../settings";
import { SINCE } from "../../vm/hotspot/changes";
import { ENABLE_PREVIEW } from "../../vm/options/layout-flags";
import { withOptions } from "../../vm/options/read-options";
import { createProfile, DEFAULT_VM, VMS } from "../../vm/registry";
import type { Profile, ProfileRequest } from "../../vm/types";
import type { Build } from "../../builds/build-module";
import { installedJdk, packagedJdk } from "../../lookup/jdk/load-jdk";
import { memo } from "../../caching";
import type { Problems } from "../../disk/problems";

const OLDEST_HOTSPOT = 8;

/** The Java version that a build's code is taken to run on. A tool's default release is no sign of that. */
export function runningReleaseOf(build: Build | undefined): number | undefined {
  return build?.releaseDefault ? undefined : build?.release;
}

function usesValueClasses(build: Build | undefined): boolean {
  return build?.preview === true && (build.release ?? 0) >= SINCE.valueClasses;
}

/** Makes profiles and JDKs from settings. Equal settings give the same object, which others key their caches on. */
export class Profiles {
  private readonly profiles = new Map<string, Profile>();
  private readonly lastGood = new Map<string, Profile>();
  private readonly installed = new Map<string, JdkLibrary | undefined>();
  /** The messages about bad settings, and whether each was met under the present ones. */
  private readonly faults = new Map<string, boolean>();

  constructor(
    private readonly problems: Problems,
    private readonly keepLastGood: boolean,
  ) {}

  /** `folder` is where the settings come from: each has a last good profile of its own. */
  profileFor(settings: Settings, folder: string, build: () => Build | undefined, override?: ProfileOverride): Profile {
    const named = override?.vm || settings.vm || "auto";
    const vm = named === "auto" ? this.vmTargetedBy(build()) : named;
    const { wordSize: bits, vmOptions: given } = override ?? settings;
    const needsPreview = named === "auto" && vm === `hotspot-${build()?.release}` && usesValueClasses(build());
    const options = needsPreview && !given?.includes(ENABLE_PREVIEW) ? withOptions(given ?? "", ENABLE_PREVIEW) : given;
    if (override || !this.keepLastGood) return this.create({ vm, bits, options });

    const place = `${folder}\n${build()?.buildFile}`;
    try {
      const profile = this.create({ vm, bits, options });
      this.lastGood.set(place, profile);
      return profile;
    } catch (error) {
      this.tolerate(error);
      return this.lastGood.get(place) ?? this.plain(vm) ?? this.create({ vm: this.vmTargetedBy(build()) });
    }
  }

  /** A VM with a library of its own borrows the OpenJDK that its sources are compiled for. */
  jdkFor(profile: Profile, home: string | undefined): () => JdkLibrary {
    const installed = home ? memo(this.installed, home, () => this.openJdk(home)) : undefined;
    return () => installed ?? packagedJdk(profile.jdkVersion ?? profile.defaultRelease);
  }

  /** A fault that the last settings did not have is news again if it comes back. */
  settingsChanged(): void {
    this.installed.clear();
    for (const [message, isCurrent] of this.faults) {
      if (isCurrent) this.faults.set(message, false);
      else this.problems.retract(message);
    }
  }

  /** Throws what is not a bad setting, and everything unless the last good profile is to be kept. */
  tolerate(error: unknown): void {
    if (!this.keepLastGood || !(error instanceof InputError)) throw error;
    this.faults.set(error.message, true);
    this.problems.warn(error.message);
  }

  private openJdk(home: string): JdkLibrary | undefined {
    try {
      return installedJdk(home);
    } catch (error) {
      this.tolerate(error);
      return undefined;
    }
  }

  private create(request: ProfileRequest): Profile {
    return memo(this.profiles, `${request.vm}\n${request.bits}\n${request.options ?? ""}`, () =>
      createProfile(request),
    );
  }

  private plain(vm: string): Profile | undefined {
    try {
      return this.create({ vm });
    } catch {
      return undefined;
    }
  }

  private vmTargetedBy(build: Build | undefined): string {
    if (build?.android) return "art";
    const release = runningReleaseOf(build);
    if (release === undefined) return DEFAULT_VM;
    const wanted = `hotspot-${Math.max(release, OLDEST_HOTSPOT)}`;
    if (VMS.some(({ id }) => id === wanted)) return wanted;
    const newest = VMS.findLast(({ id }) => /^hotspot-\d+$/.test(id))?.id ?? DEFAULT_VM;
    this.problems.warn(
      `The build targets Java ${release}. Layouts are for ${newest}, the newest HotSpot that is known.`,
    );
    return newest;
  }
}
