import { ConfigurationTarget, workspace, type Uri, type WorkspaceConfiguration } from "vscode";

export const SECTION = "javaLayout";

/** Where a change takes effect for the resource: the narrowest scope that sets it, else its own part of the workspace. */
function targetOf(settings: WorkspaceConfiguration, name: string, resource: Uri | undefined): ConfigurationTarget {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) return ConfigurationTarget.Global;
  const values = settings.inspect(name);
  const isInOneOfMany = folders.length > 1 && resource && workspace.getWorkspaceFolder(resource);
  const isSetForWorkspaceOnly = values?.workspaceFolderValue === undefined && values?.workspaceValue !== undefined;
  return isInOneOfMany && !isSetForWorkspaceOnly ? ConfigurationTarget.WorkspaceFolder : ConfigurationTarget.Workspace;
}

/** Changes `javaLayout` settings for a resource. An undefined value goes back to the default. */
export async function updateSettings(resource: Uri | undefined, values: Record<string, unknown>): Promise<void> {
  const settings = workspace.getConfiguration(SECTION, resource);
  for (const [name, value] of Object.entries(values)) {
    await settings.update(name, value, targetOf(settings, name, resource));
  }
}
