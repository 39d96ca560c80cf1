import { ConfigurationTarget, workspace, type Uri, type WorkspaceConfiguration } from "vscode";

export const SECTION = "javaLayout";

let lastUpdate: Promise<unknown> = Promise.resolve();

/** In a workspace of one folder, that folder's settings are the workspace's. */
export function folderWithOwnSettings(resource: Uri | undefined): Uri | undefined {
  return workspace.workspaceFile && resource && workspace.getWorkspaceFolder(resource)?.uri;
}

/** What the settings say, whatever a what-if does. */
export function savedSetting(resource: Uri | undefined, name: string): unknown {
  return workspace.getConfiguration(SECTION, resource).get(name);
}

/** The narrowest scope that stands for the resource, with what the setting would be if that scope left it out. */
function scopeOf(
  settings: WorkspaceConfiguration,
  name: string,
  resource: Uri | undefined,
): { target: ConfigurationTarget; inherited: unknown } {
  const values = settings.inspect(name);
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) return { target: ConfigurationTarget.Global, inherited: values?.defaultValue };
  const forUser = values?.globalValue ?? values?.defaultValue;
  return folderWithOwnSettings(resource)
    ? { target: ConfigurationTarget.WorkspaceFolder, inherited: values?.workspaceValue ?? forUser }
    : { target: ConfigurationTarget.Workspace, inherited: forUser };
}

async function write(resource: Uri | undefined, values: Record<string, unknown>): Promise<void> {
  for (const [name, value] of Object.entries(values)) {
    const settings = workspace.getConfiguration(SECTION, resource);
    const { target, inherited } = scopeOf(settings, name, resource);
    await settings.update(name, value === inherited ? undefined : value, target);
  }
}

/** Changes `javaLayout` settings for a resource, all at once. */
export function updateSettings(resource: Uri | undefined, values: Record<string, unknown>): Promise<void> {
  const update = lastUpdate.then(() => write(resource, values));
  lastUpdate = update.catch(() => undefined);
  return update;
}

/** What the server is told. It waits out an update, half of which may be an impossible profile. */
export async function settingsForServer(resource: Uri | undefined): Promise<object> {
  await lastUpdate;
  const encoding = workspace.getConfiguration("files", { uri: resource, languageId: "java" }).get<string>("encoding");
  return {
    ...workspace.getConfiguration(undefined, resource).get<object>(SECTION),
    // UTF-8 is the editor's default, so it says nothing about the files.
    editorEncoding: encoding === "utf8" ? undefined : encoding,
  };
}
