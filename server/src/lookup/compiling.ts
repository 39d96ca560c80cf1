import path from "node:path";
import type { SourceSet } from "../builds/build-module";
import type { CompilerName } from "../resolve/class-finder";
import { chosenCompiler, type Origin } from "../settings";
import type { Surroundings } from "./surroundings";

export const CHOSEN: Origin = { by: "user", phrase: "as chosen" };

/** How the sources of a folder are compiled. What nothing names is absent. */
export interface Compiling {
  readonly release?: Origin & { readonly value: number };
  /** Why the build's release is not known, and how to give it, as whole sentences. */
  readonly releaseDoubt?: string;
  readonly compiler?: Origin & { readonly value: CompilerName };
}

/** The user's word goes before the build's. */
export function compilingIn(folder: string | undefined, set: SourceSet, project: Surroundings): Compiling {
  const { configuration, builds } = project;
  const settings = configuration.settingsFor(folder ?? configuration.workspaceFolders()[0]);
  const module = folder === undefined ? undefined : builds.moduleIn(folder);
  const fromBuild: Origin = { by: "build", phrase: `from ${path.basename(module?.buildFile ?? "")}` };
  const release = (set === "test" ? module?.testRelease : undefined) ?? module?.release;
  const compiler = chosenCompiler(settings);
  return {
    release: settings.release
      ? { ...CHOSEN, value: settings.release }
      : release === undefined
        ? undefined
        : { ...fromBuild, value: release },
    compiler: compiler && { ...CHOSEN, value: compiler },
  };
}
