import { CancellationError, commands, Uri, window, workspace, type Disposable } from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { resourceOf } from "./active-resource";
import { SECTION } from "./settings";

function isCancellation(error: unknown): boolean {
  return (
    error instanceof CancellationError ||
    (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled)
  );
}

/**
 * Registers `javaLayout.NAME`. Its first argument is what it is about, and its second a file that it would otherwise
 * ask for. What it throws is shown to the user as a plain message.
 */
export function registerCommand(
  name: string,
  run: (resource: Uri | undefined, file: Uri | undefined) => unknown,
): Disposable {
  return commands.registerCommand(`${SECTION}.${name}`, async (argument?: unknown, file?: unknown) => {
    try {
      await run(resourceOf(argument), file instanceof Uri ? file : undefined);
    } catch (error) {
      if (!isCancellation(error)) void window.showErrorMessage(error instanceof Error ? error.message : String(error));
    }
  });
}

/** For commands that are about one source file. Opening it makes sure that the server has its text. */
export async function javaUriOf(resource: Uri | undefined): Promise<string> {
  const document = resource && (await workspace.openTextDocument(resource).then(undefined, () => undefined));
  if (document?.languageId !== "java") throw new Error("Open a Java file first.");
  return document.uri.toString();
}
