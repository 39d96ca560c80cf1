import path from "node:path";
import type { Build } from "../../builds/build-module";
import { BY_DEFAULT, CHOSEN, fromBuild, originOf, releaseUnder, type Compiling } from "../../lookup/compiling";
import type { Origin, Origins, Settings } from "../../settings";
import type { Profile } from "../../vm/types";
import { runningReleaseOf } from "./profiles";

function originOfVm({ vm = "" }: Settings, build: Build | undefined): Origin {
  if (vm !== "" && vm !== "auto") return CHOSEN;
  if (build?.android) return fromBuild(path.basename(build.buildFile));
  if (!build || runningReleaseOf(build) === undefined) return BY_DEFAULT;
  return build.releaseDoubt ? { by: "unread", phrase: "assumed" } : originOf(build, build.buildFile);
}

export function originsOf(
  settings: Settings,
  profile: Profile,
  build: Build | undefined,
  compiling: Compiling,
): Origins {
  return {
    vm: originOfVm(settings, build),
    release: { ...compiling.release, value: releaseUnder(compiling, profile.defaultRelease) },
    compiler: compiling.compiler,
  };
}
