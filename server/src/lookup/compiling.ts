import path from "node:path";
import type { BuildModule, SourceSet, Target } from "../builds/build-module";
import { isAskable, toolNameOf } from "../builds/run-build-tool";
import { isWithin } from "../disk/paths";
import type { CompilerName } from "../resolve/class-finder";
import { chosenCompiler, javacOf, versionOfJavac, type Origin } from "../settings";
import type { Surroundings } from "./surroundings";

export const CHOSEN: Origin = { by: "user", phrase: "as chosen" };

/** How the sources of a folder are compiled. */
export interface Compiling {
  /** Without a value, the compiler's version or else the VM's is taken. */
  readonly release: Origin & { readonly value?: number };
  /** Why the build's release is not known, and how to give it, as whole sentences. */
  readonly releaseDoubt?: string;
  readonly compiler: Origin & { readonly value?: CompilerName };
}

export interface KnownModule extends BuildModule {
  /** The name of the file or tool that gives the compiler, where that is not the build file. */
  readonly compilerFrom?: string;
}

export const BY_DEFAULT: Origin = { by: "default", phrase: "by default" };

export function fromBuild(name: string): Origin {
  return { by: "build", phrase: `from ${name}` };
}

/** A folder's module as its files describe it, corrected by what its own tool has said and by the JDK pinned for it. */
export function knownModuleIn(folder: string, { builds, configuration }: Surroundings): KnownModule | undefined {
  let module: KnownModule | undefined = builds.moduleIn(folder);
  const answer = configuration.answerFor(folder);
  if (isAskable(module) && answer && isWithin(answer.folder, module.folder)) {
    const { release, testRelease, compiler, preview } = answer;
    const from = toolNameOf(module);
    const sure = { releaseDefault: undefined, releaseDoubt: undefined, releaseFrom: from };
    if (release)
      module = { ...module, ...sure, release, preview, testTarget: { ...sure, release: testRelease ?? release } };
    if (compiler) module = { ...module, compiler, compilerFrom: from };
  }
  if (!module || module.release || module.releaseDoubt || module.compiler) return module;
  const pin = chosenCompiler(configuration.settingsFor(folder)) ? undefined : builds.jdkPinFor(module.folder);
  return pin ? { ...module, release: pin.version, releaseFrom: pin.from } : module;
}

export function originOf({ release, releaseDefault, releaseDoubt, releaseFrom }: Target, buildFile: string): Origin {
  if (releaseDoubt) return { by: "unread", phrase: `assumed, since ${releaseDoubt}` };
  if (releaseDefault) return { by: "default", phrase: `by ${releaseDefault}` };
  return release === undefined ? BY_DEFAULT : fromBuild(releaseFrom ?? path.basename(buildFile));
}

function compilerIn(
  folder: string | undefined,
  module: KnownModule | undefined,
  project: Surroundings,
): Compiling["compiler"] | undefined {
  if (module?.compiler === "unknown") return { by: "unread", phrase: "not known" };
  if (module?.compiler)
    return { ...fromBuild(module.compilerFrom ?? path.basename(module.buildFile)), value: module.compiler };
  const pin = folder === undefined ? undefined : project.builds.jdkPinFor(module?.folder ?? folder);
  return pin && { ...fromBuild(pin.from), value: javacOf(pin.version) };
}

/** The user's word goes before the build's. `folder` is absent for a document that is not a file. */
export function compilingIn(folder: string | undefined, set: SourceSet, project: Surroundings): Compiling {
  const { configuration } = project;
  const settings = configuration.settingsFor(folder ?? configuration.workspaceFolders()[0]);
  const module = folder === undefined ? undefined : knownModuleIn(folder, project);
  const own = folder === undefined ? undefined : module?.targetAt?.(folder);
  const target = settings.release ? {} : (own ?? (set === "test" ? module?.testTarget : undefined) ?? module ?? {});
  const release = settings.release
    ? { ...CHOSEN, value: settings.release }
    : { ...originOf(target, module?.buildFile ?? ""), value: target.release };

  const chosen = chosenCompiler(settings);
  const named = chosen ? undefined : compilerIn(folder, module, project);
  // A JDK that cannot compile for the release, such as an old one pinned in the home folder, is not the one in use.
  const fitting = versionOfJavac(named?.value) < (release.value ?? 0) ? undefined : named;
  const remedy = `Give it with --release or javaLayout.release${isAskable(module) ? ", or get the class path from the build" : ""}.`;
  return {
    release,
    releaseDoubt: target.releaseDoubt && `The release could not be read: ${target.releaseDoubt}. ${remedy}`,
    compiler: chosen ? { ...CHOSEN, value: chosen } : (fitting ?? { by: "default", phrase: "not named" }),
  };
}

/** `usual` is the VM's own release. */
export function releaseUnder({ release, compiler }: Compiling, usual: number): number {
  return release.value ?? Math.min(versionOfJavac(compiler.value), usual);
}
