import { commands, window, type Disposable, type Uri } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ProfileChange, ProfileInfo } from "../../../server/src/protocol/editor";
import { ask } from "../ask-server";
import { pickVm } from "./pick-vm";
import { registerCommand } from "./register-command";
import { savedSetting, SECTION } from "../settings";
import { resetWhatIf, saveWhatIf, toggleHints, tryOut, whatIfInWords } from "../what-if";

/** As a what-if, changes what `change` names and keeps the rest where it can. Rejects if no such profile exists. */
export async function changeProfile(
  client: LanguageClient,
  resource: Uri | undefined,
  change: ProfileChange,
): Promise<void> {
  const { settings, bits, conflict } = await ask(client, "javaLayout/planProfile", {
    uri: resource?.toString(),
    change,
  });
  if (conflict && !(await window.showWarningMessage(conflict, "Switch and Clear VM Options"))) return;
  // The plan leaves out the VM's usual word size, which the settings may spell out.
  const wordSize = savedSetting(resource, "wordSize") === bits ? bits : settings.wordSize;
  tryOut(resource, { vm: settings.vm, wordSize, vmOptions: settings.vmOptions });
}

export function registerProfileCommands(client: LanguageClient): Disposable[] {
  const profileOf = (resource: Uri | undefined): Promise<ProfileInfo> =>
    ask(client, "javaLayout/profile", { uri: resource?.toString() });

  async function selectVm(resource: Uri | undefined): Promise<void> {
    const [vms, profile] = await Promise.all([ask(client, "javaLayout/vms", {}), profileOf(resource)]);
    const vm = await pickVm(vms, profile.isAuto ? "auto" : profile.vm.id, "Show Java layouts for");
    if (vm) await changeProfile(client, resource, { vm });
  }

  /** Without a size, the one that is not in use. */
  async function useWordSize(resource: Uri | undefined, size?: 32 | 64): Promise<void> {
    const { vm, bits } = await profileOf(resource);
    const wordSize = size ?? (bits === 64 ? 32 : 64);
    if (vm.wordSizes.includes(wordSize)) await changeProfile(client, resource, { wordSize });
    else void window.showInformationMessage(`${vm.name} is ${bits}-bit only.`);
  }

  async function toggleCompressedReferences(resource: Uri | undefined): Promise<void> {
    await changeProfile(client, resource, { toggleCompressedReferences: true });
  }

  async function editVmOptions(resource: Uri | undefined): Promise<void> {
    const { label, options } = await profileOf(resource);
    const vmOptions = await window.showInputBox({
      title: `VM options for ${label}`,
      prompt: "Paste them from a command line or JAVA_OPTS. Those that cannot affect layout are ignored.",
      placeHolder: "-Xmx64g -XX:+UseCompactObjectHeaders",
      value: options,
      validateInput: (text) =>
        ask(client, "javaLayout/planProfile", { uri: resource?.toString(), change: { vmOptions: text } }).then(
          () => undefined,
          (error: Error) => error.message,
        ),
    });
    if (vmOptions !== undefined) await changeProfile(client, resource, { vmOptions });
  }

  /** What a click on the status bar offers while a what-if is on. */
  async function endWhatIf(resource: Uri | undefined): Promise<void> {
    const items = [
      { label: "Reset", description: "Go back to the settings", command: "resetWhatIf" },
      { label: "Save for This Project", description: "Write it into the settings", command: "saveWhatIf" },
      { label: "Select VM...", description: "Try another", command: "selectVm" },
    ];
    const title = `A what-if changes the ${whatIfInWords(resource)}, in this window only`;
    const chosen = await window.showQuickPick(items, { title });
    if (chosen) await commands.executeCommand(`${SECTION}.${chosen.command}`, resource);
  }

  return [
    registerCommand("endWhatIf", endWhatIf),
    registerCommand("resetWhatIf", resetWhatIf),
    registerCommand("saveWhatIf", saveWhatIf),
    registerCommand("toggleHints", toggleHints),
    registerCommand("selectVm", selectVm),
    registerCommand("switchWordSize", (resource) => useWordSize(resource)),
    registerCommand("use32Bit", (resource) => useWordSize(resource, 32)),
    registerCommand("use64Bit", (resource) => useWordSize(resource, 64)),
    registerCommand("toggleCompressedReferences", toggleCompressedReferences),
    registerCommand("editVmOptions", editVmOptions),
  ];
}
