import type { Build } from "../builds/build-module";
import { CHOSEN, type Compiling } from "../lookup/compiling";
import type { Origin, Origins, Settings } from "../settings";
import type { Profile } from "../vm/types";
import path from "node:path";

const BY_DEFAULT: Origin = { by: "default", phrase: "by default" };

export function originsOf(
  settings: Settings,
  profile: Profile,
  build: Build | undefined,
  compiling: Compiling,
): Origins {
  const fromBuild = build && (build.android || build.release !== undefined);
  const automatic: Origin = fromBuild ? { by: "build", phrase: `from ${path.basename(build.buildFile)}` } : BY_DEFAULT;
  return {
    vm: settings.vm && settings.vm !== "auto" ? CHOSEN : automatic,
    release: compiling.release ?? { ...BY_DEFAULT, value: profile.defaultRelease },
    compiler: compiling.compiler ?? { by: "default", phrase: "not named" },
  };
}
