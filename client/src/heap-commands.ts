import { commands, window, workspace, type Disposable, type Uri } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { HistogramInfo, ProfileChoice } from "../../server/src/protocol/editor";
import { ask, askWithProgress, onServerStarted } from "./ask-server";
import { pickVm } from "./pick-vm";
import { changeProfile } from "./profile-commands";
import { registerCommand } from "./register-command";
import type { Reports } from "./reports";

const COMMON_TARGETS: { label: string; target?: ProfileChoice }[] = [
  { label: "Compact headers", target: { vm: "hotspot-25", vmOptions: "-XX:+UseCompactObjectHeaders" } },
  { label: "A heap over 32 GB", target: { vm: "hotspot-25", vmOptions: "-Xmx64g" } },
  { label: "32-bit", target: { vm: "hotspot-21", wordSize: 32 } },
  { label: "Another VM or other options..." },
];

async function pickTarget(client: LanguageClient): Promise<ProfileChoice | undefined> {
  const title = "Weigh the heap on";
  const items = COMMON_TARGETS.map((item) => ({
    ...item,
    description: [item.target?.vm, item.target?.vmOptions].join(" "),
  }));
  const picked = await window.showQuickPick(items, { title });
  if (!picked || picked.target) return picked?.target;
  const vm = await pickVm(await ask(client, "javaLayout/vms", {}), "", title);
  const vmOptions = vm && (await window.showInputBox({ title: `VM options for ${vm}`, placeHolder: "None" }));
  return vmOptions === undefined ? undefined : { vm, vmOptions };
}

export function registerHeapCommands(client: LanguageClient, reports: Reports): Disposable[] {
  let loaded: { histogram: Uri; uri?: string } | undefined;

  function remember(state: typeof loaded): Thenable<unknown> {
    loaded = state;
    return commands.executeCommand("setContext", "javaLayout.hasHistogram", state !== undefined);
  }

  async function showReport(target?: ProfileChoice): Promise<void> {
    if (!loaded) throw new Error("Run Java Layout: Load Heap Histogram first.");
    const { histogram, uri } = loaded;
    const text = (): Promise<string> => ask(client, "javaLayout/heapReport", { uri, target });
    await reports.show(histogram, target ? `on ${target.vm}` : "ranking", { text, followsEdits: false });
  }

  async function announce({ summary, mismatch }: HistogramInfo, resource: Uri | undefined): Promise<void> {
    if (!mismatch) {
      if (await window.showInformationMessage(summary, "Weigh on Another Profile")) await compare();
    } else if (!mismatch.fitting) {
      await window.showWarningMessage(mismatch.message);
    } else if (await window.showWarningMessage(mismatch.message, "Use That Profile")) {
      await changeProfile(client, resource, mismatch.fitting);
    }
  }

  async function load(resource: Uri | undefined, given: Uri | undefined): Promise<void> {
    const defaultUri = resource && workspace.getWorkspaceFolder(resource)?.uri;
    const title = "Open the output of jmap -histo or jcmd GC.class_histogram";
    const histogram = given ?? (await window.showOpenDialog({ title, defaultUri, openLabel: "Load" }))?.[0];
    if (!histogram) return;
    const uri = resource?.toString();
    const params = { uri, histogramUri: histogram.toString() };
    const info = await askWithProgress(client, "Reading the heap histogram", "javaLayout/loadHistogram", params);
    await remember({ histogram, uri });
    await showReport();
    announce(info, resource).catch((error: Error) => window.showErrorMessage(error.message));
  }

  async function compare(): Promise<void> {
    const target = await pickTarget(client);
    if (target) await showReport(target);
  }

  async function clear(): Promise<void> {
    await ask(client, "javaLayout/clearHistogram", {});
    await remember(undefined);
  }

  return [
    registerCommand("loadHeapHistogram", load),
    registerCommand("showHeapReport", () => showReport()),
    registerCommand("compareHeap", compare),
    registerCommand("clearHeapHistogram", clear),
    onServerStarted(client, async () => {
      if (loaded)
        await ask(client, "javaLayout/loadHistogram", { uri: loaded.uri, histogramUri: loaded.histogram.toString() });
    }),
  ];
}
