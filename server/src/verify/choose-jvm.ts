import { InputError } from "../errors";
import type { ProfileOverride } from "../settings";
import { VMS } from "../vm/registry";
import type { Profile } from "../vm/types";
import { findJdk, jdkAt, type Jdk } from "./find-jdk";
import type { VerifyOptions, Workspace } from "./verification";

export interface Jvm {
  readonly jdk: Jdk;
  /** Makes the workspace predict for this JVM. */
  readonly override: ProfileOverride;
  readonly profile: Profile;
}

/** The user's JDK and its profile. If the settings name a VM or a word size, the JDK must be of that kind. */
export async function chooseJvm(workspace: Workspace, near: string, { signal, compiled }: VerifyOptions): Promise<Jvm> {
  const settings = workspace.settingsFor(near);
  const named = settings.vm && settings.vm !== "auto" ? workspace.profileFor(near) : undefined;
  if (named && !named.id.startsWith("hotspot-")) {
    throw new InputError(`Only HotSpot can be measured, not ${named.id}. Choose auto to verify against your own JVM.`);
  }
  const oldest = named?.jdkVersion ?? Math.max(8, settings.release ?? workspace.buildFor(near)?.release ?? 0);
  const jdk = await (settings.jdk
    ? jdkAt(settings.jdk, signal)
    : findJdk({ oldest, newest: named?.jdkVersion, signal }));
  const vm = `hotspot-${jdk.version}`;
  const found = `The JDK at ${jdk.home} is ${vm}, ${jdk.bits}-bit`;
  if (!VMS.some(({ id }) => id === vm)) throw new InputError(`${found}, for which there is no profile yet.`);
  if ((named && named.id !== vm) || (settings.wordSize ?? jdk.bits) !== jdk.bits) {
    const asked = [named?.id, settings.wordSize && `${settings.wordSize}-bit`].filter(Boolean).join(", ");
    throw new InputError(`${found}, but the profile is ${asked}. Name a JDK of that kind, or change the profile.`);
  }
  // A build that turns preview on does so for its own release alone.
  const vmOptions =
    workspace.buildFor(near)?.release === jdk.version ? workspace.profileFor(near).options : settings.vmOptions;
  // Unless the user's build made the classes, this JDK's javac does.
  const compiler = compiled ? settings.compiler : (`javac-${jdk.version}` as const);
  const override = { vm, wordSize: jdk.bits, vmOptions, compiler };
  return { jdk, override, profile: workspace.profileFor(near, override) };
}
