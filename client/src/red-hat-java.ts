import { Disposable, extensions, Uri, workspace, type Event, type TextDocument } from "vscode";
import type { ProjectClasspath } from "../../server/src/protocol/editor";

/** The part of that extension's API that is used here. */
interface JavaApi {
  serverReady(): Promise<boolean>;
  getClasspaths(
    uri: string,
    options: { scope: "test" },
  ): Promise<{ projectRoot: string; classpaths: string[]; modulepaths: string[] }>;
  readonly onDidClasspathUpdate: Event<Uri>;
  readonly onDidProjectsImport: Event<Uri[]>;
}

/** Reports the class path of each open Java file's project, as Red Hat's Java extension learns it, if it is installed. */
export function followRedHatJava(found: (project: ProjectClasspath) => void, log: (text: string) => void): Disposable {
  const listeners: Disposable[] = [extensions.onDidChange(connect)];
  let isConnected = false;

  async function follow(api: JavaApi): Promise<void> {
    // A file outside every project has no class path, which is no fault.
    const askFor = (uri: Uri): Promise<void> =>
      api.getClasspaths(uri.toString(), { scope: "test" }).then(
        ({ projectRoot, classpaths, modulepaths }) =>
          found({ folder: Uri.parse(projectRoot).fsPath, classpath: [...modulepaths, ...classpaths] }),
        () => undefined,
      );
    const askForDocument = ({ languageId, uri }: TextDocument): void => {
      if (languageId === "java" && uri.scheme === "file") void askFor(uri);
    };
    await api.serverReady();
    listeners.push(
      workspace.onDidOpenTextDocument(askForDocument),
      api.onDidClasspathUpdate(askFor),
      api.onDidProjectsImport(() => workspace.textDocuments.forEach(askForDocument)),
    );
    workspace.textDocuments.forEach(askForDocument);
  }

  function connect(): void {
    const java = extensions.getExtension<JavaApi>("redhat.java");
    if (!java || isConnected || !workspace.isTrusted) return;
    isConnected = true;
    Promise.resolve(java.activate())
      .then(follow)
      .catch((error: unknown) => log(`Red Hat's Java extension gave no class path: ${String(error)}`));
  }

  listeners.push(workspace.onDidGrantWorkspaceTrust(connect));
  connect();
  return new Disposable(() => Disposable.from(...listeners).dispose());
}
