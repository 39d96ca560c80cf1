import { CancellationError, commands, Uri, window, workspace, type Disposable } from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { resourceOf } from "../active-resource";
import { SECTION } from "../settings";

function isCancellation(error: unknown): boolean {
  return (
    error instanceof CancellationError ||
    (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled)
  );
}

/** What `run` throws is shown to the user as a plain message. */
export async function showingErrors(run: () => unknown): Promise<void> {
  try {
    await run();
  } catch (error) {
    if (!isCancellation(error)) void window.showErrorMessage(error instanceof Error ? error.message : String(error));
  }
}

/**
 * Registers `javaLayout.NAME`. Its first argument is what it is about, and its second a file that it would otherwise
 * ask for.
 */
export function registerCommand(
  name: string,
  run: (resource: Uri | undefined, file: Uri | undefined) => unknown,
): Disposable {
  return commands.registerCommand(`${SECTION}.${name}`, (argument?: unknown, file?: unknown) =>
    showingErrors(() => run(resourceOf(argument), file instanceof Uri ? file : undefined)),
  );
}

/** For commands that are about one source file. Opening it makes sure that the server has its text. */
export async function javaUriOf(resource: Uri | undefined): Promise<string> {
  const document = resource && (await workspace.openTextDocument(resource).then(undefined, () => undefined));
  if (document?.languageId !== "java") throw new Error("Open a Java file first.");
  return document.uri.toString();
}
