import { InputError } from "../errors";
import type { ProfileChange, ProfileInfo, ProfilePlan, VmInfo } from "../protocol/editor";
import { plainMessage } from "../protocol/plain-message";
import { originsLine } from "../report/profile-heading";
import type { VmDefinition } from "../vm/definition";
import { toggleCompressedReferences, vmNamed, VMS } from "../vm/registry";
import type { LayoutService } from "./layout-service";

function infoOf({ id, name, wordSizes, basis }: VmDefinition): VmInfo {
  return { id, name, wordSizes, basis: basis.detail, isMeasured: basis.kind === "measured" };
}

export function knownVms(): VmInfo[] {
  return VMS.map(infoOf);
}

export function profileInfo(service: LayoutService, file: string | undefined): ProfileInfo {
  const { id, bits, options, label, summary, notes } = service.profileFor(file);
  const origins = service.originsFor(file);
  return {
    ...{ vm: infoOf(vmNamed(id)), bits, options, label, summary, notes },
    isAuto: !service.settingsFor(file).vm,
    vmOrigin: { user: "from settings", build: origins.vm.phrase, default: "default", unread: "assumed" }[origins.vm.by],
    origins: originsLine(origins),
    isReleaseUnread: origins.release.by === "unread" && file !== undefined && service.canAskBuildTool(file),
  };
}

/** Starts from the profile in use rather than from the settings, which may be bad. */
export function planChange(service: LayoutService, file: string | undefined, change: ProfileChange): ProfilePlan {
  const current = service.profileFor(file);
  const vm = change.vm ?? (service.settingsFor(file).vm ? current.id : "auto");
  const { wordSizes } = vmNamed(service.profileFor(file, { vm }).id);
  // A word size that the last VM imposed, or that the next one lacks, is not carried over.
  const isChosen = vmNamed(current.id).wordSizes.length > 1 && wordSizes.includes(current.bits);
  const bits = change.wordSize ?? (isChosen ? current.bits : wordSizes[0]);
  const vmOptions = change.toggleCompressedReferences
    ? toggleCompressedReferences(current)
    : (change.vmOptions ?? current.options);

  const settings = { vm, wordSize: bits === wordSizes[0] ? undefined : bits };
  // Throws for a word size that the VM lacks, which no change of options can mend.
  const planned = service.profileFor(file, settings);
  try {
    service.profileFor(file, { ...settings, vmOptions });
    return { settings: { ...settings, vmOptions }, bits: planned.bits };
  } catch (error) {
    if (!(error instanceof InputError) || vmOptions !== current.options) throw error;
    return { settings, bits: planned.bits, conflict: plainMessage(error.message) };
  }
}
