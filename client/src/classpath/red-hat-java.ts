import { Disposable, extensions, Uri, workspace, type Event, type TextDocument } from "vscode";
import type { ProjectClasspath } from "../../../server/src/protocol/editor";
import { classpathOfAnswer, type RedHatAnswer } from "./red-hat-answer";

/** The part of that extension's API that is used here. */
interface JavaApi {
  serverReady(): Promise<boolean>;
  getClasspaths(uri: string, options: { scope: "test" }): Promise<RedHatAnswer>;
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
        (answer) => {
          const project = classpathOfAnswer(answer, uri.fsPath, workspace.getWorkspaceFolder(uri)?.uri.fsPath);
          if (project) found(project);
        },
        () => undefined,
      );
    const askForDocument = ({ languageId, uri }: TextDocument): void => {
      if (languageId === "java" && uri.scheme === "file") void askFor(uri);
    };
    const askForOpenFiles = (): void => workspace.textDocuments.forEach(askForDocument);
    await api.serverReady();
    listeners.push(
      workspace.onDidOpenTextDocument(askForDocument),
      // The project that it names may be one in the server's storage, which says nothing of where its files are.
      api.onDidClasspathUpdate((uri) => (workspace.getWorkspaceFolder(uri) ? void askFor(uri) : askForOpenFiles())),
      api.onDidProjectsImport(askForOpenFiles),
    );
    askForOpenFiles();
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
  return new Disposable(() => void Disposable.from(...listeners).dispose());
}
