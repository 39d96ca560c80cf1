import { Disposable, EventEmitter, Uri, workspace, type Memento } from "vscode";
import { DidChangeConfigurationNotification, type LanguageClient } from "vscode-languageclient/node";
import { folderWithOwnSettings, savedSetting, SECTION, updateSettings } from "./settings";

// Values that stand in for settings in this window, so that trying something out changes no file.

type Values = Readonly<Record<string, unknown>>;

const STORAGE_KEY = "whatIf.v1";
/** Half of one profile may not go with half of another, so a change of any of these settings ends all three. */
const PROFILE = ["vm", "wordSize", "vmOptions"];
const HINTS = ["hints.classes", "hints.fields"];
/** What Reset and Save for This Project are about. Hints that were turned off are no what-if. */
const TITLES: Readonly<Record<string, string>> = {
  vm: "VM",
  wordSize: "word size",
  vmOptions: "VM options",
  cacheLineSize: "cache line size",
};

const changes = new EventEmitter<void>();
export const onWhatIfChanged = changes.event;

/** By the URI of a folder with settings of its own, and under the empty key for all else. */
let byScope: Readonly<Record<string, Values>> = {};

const keyOf = (resource: Uri | undefined): string => folderWithOwnSettings(resource)?.toString() ?? "";

/** By setting, without `javaLayout.`. */
export function valuesInWindow(resource: Uri | undefined): Values {
  return byScope[keyOf(resource)] ?? {};
}

function replace(resource: Uri | undefined, names: readonly string[], values: Values = {}): void {
  const kept = Object.entries(valuesInWindow(resource)).filter(([name]) => !names.includes(name));
  byScope = { ...byScope, [keyOf(resource)]: { ...Object.fromEntries(kept), ...values } };
  changes.fire();
}

/** An undefined value is the setting's default. A value that the settings have anyway is no what-if. */
export function tryOut(resource: Uri | undefined, values: Values): void {
  const differing = Object.entries(values).flatMap(([name, given]): [string, unknown][] => {
    const value = given ?? workspace.getConfiguration(SECTION).inspect(name)?.defaultValue;
    return value === savedSetting(resource, name) ? [] : [[name, value]];
  });
  replace(resource, Object.keys(values), Object.fromEntries(differing));
}

/** What differs from the settings, such as `VM and word size`. Undefined while no what-if is on. */
export function whatIfInWords(resource: Uri | undefined): string | undefined {
  const titles = Object.entries(TITLES).flatMap(([name, title]) => (name in valuesInWindow(resource) ? [title] : []));
  return new Intl.ListFormat("en-GB").format(titles) || undefined;
}

export function resetWhatIf(resource: Uri | undefined): void {
  replace(resource, Object.keys(TITLES));
}

export async function saveWhatIf(resource: Uri | undefined): Promise<void> {
  const tried = Object.entries(valuesInWindow(resource)).filter(([name]) => name in TITLES);
  await updateSettings(resource, Object.fromEntries(tried));
  resetWhatIf(resource);
}

export function areHintsShown(resource: Uri | undefined): boolean {
  return HINTS.some((name) => valuesInWindow(resource)[name] ?? savedSetting(resource, name));
}

/** Turning them on again gives the kinds that the settings ask for, or both if those ask for none. */
export function toggleHints(resource: Uri | undefined): void {
  const show = !areHintsShown(resource);
  const isAsSaved = show === HINTS.some((name) => savedSetting(resource, name));
  replace(resource, HINTS, isAsSaved ? {} : Object.fromEntries(HINTS.map((name) => [name, show])));
}

/** Keeps the values across reloads, tells the server of them, and lets an edited setting take over again. */
export function keepWhatIf(client: LanguageClient, storage: Memento): Disposable {
  byScope = storage.get(STORAGE_KEY, {});
  return Disposable.from(
    onWhatIfChanged(() => {
      void storage.update(STORAGE_KEY, byScope);
      if (client.isRunning()) void client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    }),
    workspace.onDidChangeConfiguration((change) => {
      for (const [key, values] of Object.entries(byScope)) {
        const scope = key ? Uri.parse(key) : undefined;
        const edited = [PROFILE, HINTS, ["cacheLineSize"]]
          .filter((names) => names.some((name) => change.affectsConfiguration(`${SECTION}.${name}`, scope)))
          .flat();
        if (edited.some((name) => name in values)) replace(scope, edited);
      }
    }),
  );
}
