import { commands, ConfigurationTarget, window, workspace, type Disposable } from "vscode";
import { resourceOf } from "../active-resource";
import { showingErrors } from "./register-command";
import { folderWithOwnSettings, SECTION } from "../settings";

/** Writes to the user's own settings, and so to no file of the project, unless one of those would override it. */
async function turnOffFinding(code: unknown, document: unknown): Promise<void> {
  const resource = resourceOf(document);
  const name = `diagnostics.${String(code)}`;
  const settings = workspace.getConfiguration(SECTION, resource);
  const values = settings.inspect(name);
  if (values?.defaultValue === undefined) throw new Error(`There is no finding with the code "${String(code)}".`);
  const [target, place, previous] =
    folderWithOwnSettings(resource) && values.workspaceFolderValue !== undefined
      ? [ConfigurationTarget.WorkspaceFolder, "this folder's", values.workspaceFolderValue]
      : values.workspaceValue !== undefined
        ? [ConfigurationTarget.Workspace, "this workspace's", values.workspaceValue]
        : [ConfigurationTarget.Global, "your user", values.globalValue];
  await settings.update(name, "off", target);
  void showingErrors(async () => {
    if (await window.showInformationMessage(`${String(code)} is now off in ${place} settings.`, "Undo")) {
      await settings.update(name, previous, target);
    }
  });
}

export function registerFindingCommands(): Disposable {
  return commands.registerCommand(`${SECTION}.turnOffFinding`, (code: unknown, document: unknown) =>
    showingErrors(() => turnOffFinding(code, document)),
  );
}
