import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { commands, EventEmitter, ProgressLocation, window, workspace, type Disposable, type Uri } from "vscode";
import { ProgressType, type LanguageClient } from "vscode-languageclient/node";
import type { ProfileChoice } from "../../../server/src/protocol/editor";
import type { HeapLoading } from "../../../server/src/protocol/heap-view";
import { resourceOf } from "../active-resource";
import { ask, onServerStarted } from "../ask-server";
import type { ShowTab } from "../panel";
import { pickVm } from "./pick-vm";
import { registerCommand } from "./register-command";
import type { Reports } from "../reports";

const PROGRESS = new ProgressType<HeapLoading>();
const DUMP_NAME = /\.hprof(\.gz)?$/i;

const heapChanges = new EventEmitter<void>();
export const onHeapChanged = heapChanges.event;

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

/** Shows how far the server has come, with a button to cancel. */
async function loadWithProgress(client: LanguageClient, file: Uri, uri: string | undefined): Promise<void> {
  const options = {
    location: ProgressLocation.Notification,
    title: `Loading ${basename(file.path)}`,
    cancellable: true,
  };
  await window.withProgress(options, async (progress, token) => {
    const progressToken = randomUUID();
    let shown = 0;
    const following = client.onProgress(PROGRESS, progressToken, ({ message, percent }) => {
      progress.report({ message, increment: percent - shown });
      shown = percent;
    });
    try {
      await ask(client, "javaLayout/loadHistogram", { uri, histogramUri: file.toString(), progressToken }, token);
    } finally {
      following.dispose();
    }
  });
}

export function registerHeapCommands(client: LanguageClient, reports: Reports, showTab: ShowTab): Disposable[] {
  let loaded: { file: Uri; uri?: string } | undefined;

  function remember(state: typeof loaded): Thenable<unknown> {
    loaded = state;
    heapChanges.fire();
    return commands.executeCommand("setContext", "javaLayout.hasHistogram", state !== undefined);
  }

  async function showReport(target?: ProfileChoice): Promise<void> {
    if (!loaded) throw new Error("Run Java Layout: Load Heap Dump or Histogram first.");
    const { file, uri } = loaded;
    const text = (): Promise<string> => ask(client, "javaLayout/heapReport", { uri, target });
    await reports.show(file, target ? `on ${target.vm}` : "ranking", { text, followsEdits: false });
  }

  async function load(about: Uri | undefined, given: Uri | undefined): Promise<void> {
    // The explorer's menu passes the dump itself.
    const [resource, named] = about && DUMP_NAME.test(about.path) ? [resourceOf(), about] : [about, given];
    const defaultUri = resource && workspace.getWorkspaceFolder(resource)?.uri;
    const title = "Open a heap dump (.hprof) or a class histogram";
    const file = named ?? (await window.showOpenDialog({ title, defaultUri, openLabel: "Load" }))?.[0];
    if (!file) return;
    const uri = resource?.toString();
    await loadWithProgress(client, file, uri);
    await remember({ file, uri });
    showTab({ tab: "heap" });
  }

  async function compare(): Promise<void> {
    const target = await pickTarget(client);
    if (target) await showReport(target);
  }

  async function clear(): Promise<void> {
    await remember(undefined);
    await ask(client, "javaLayout/clearHistogram", {});
  }

  return [
    registerCommand("loadHeapHistogram", load),
    registerCommand("showHeapReport", () => showReport()),
    registerCommand("compareHeap", compare),
    registerCommand("clearHeapHistogram", clear),
    onServerStarted(client, async () => loaded && loadWithProgress(client, loaded.file, loaded.uri)),
  ];
}
