import { window, type QuickPickItem, type Uri } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { FoundClass } from "../../../server/src/protocol/editor";
import { ask } from "../ask-server";

interface ClassItem extends QuickPickItem {
  readonly name: string;
}

const PLACES: Readonly<Record<FoundClass["place"], string>> = {
  source: "source",
  classpath: "library",
  jdk: "JDK",
  "jdk-internal": "JDK, internal",
};

function itemOf({ name, place }: FoundClass): ClassItem {
  const dot = name.lastIndexOf(".");
  const description = [name.slice(0, Math.max(dot, 0)), PLACES[place]].filter(Boolean).join(" · ");
  // The server has filtered them, and knows forms of a name that the label does not hold.
  return { name, label: name.slice(dot + 1).replaceAll("$", "."), description, alwaysShow: true };
}

/** Searches the classes that `resource` can see as the user types. Gives the chosen one's binary name. */
export function pickClass(client: LanguageClient, resource: Uri | undefined): Promise<string | undefined> {
  const picker = window.createQuickPick<ClassItem>();
  picker.title = "Show the layout of";
  picker.placeholder = "Type the name of a class of your project, a library or the JDK";
  let searching: Promise<void> | undefined;

  /** One search is under way at a time, so fast typing queues none. */
  async function search(): Promise<void> {
    picker.busy = true;
    for (let text; text !== picker.value;) {
      text = picker.value;
      const found = await ask(client, "javaLayout/searchClasses", { uri: resource?.toString(), text });
      picker.items = found.map(itemOf);
    }
    picker.busy = false;
    searching = undefined;
  }

  picker.show();
  return new Promise<string | undefined>((resolve, reject) => {
    picker.onDidChangeValue(() => void (searching ??= search().catch(reject)));
    picker.onDidAccept(async () => {
      // Enter may come before the list has caught up with the name.
      const chosen = searching ? await searching.then(() => picker.items[0]) : picker.selectedItems[0];
      if (chosen) resolve(chosen.name);
    });
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => picker.dispose());
}
