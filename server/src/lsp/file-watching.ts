import { DidChangeWatchedFilesNotification, WatchKind, type FileSystemWatcher } from "vscode-languageserver";
import { WINDOW_FOCUSED } from "../protocol/editor";
import type { ServerContext } from "./context";

const WATCHERS: FileSystemWatcher[] = [
  { globPattern: "**/*.{java,class,jar,aar,gradle,kts,toml,properties}" },
  { globPattern: "**/*.{war,prefs,bazel}" },
  { globPattern: "**/{pom.xml,maven.config,build.xml,lombok.config,.classpath,.project,MANIFEST.MF}" },
  { globPattern: "**/{BUILD,WORKSPACE,.bazelrc,.java-version,.sdkmanrc,.tool-versions}" },
  // A folder that is moved or deleted is reported alone, without its files.
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];

const POLL_MS = 2000;

function lookAgain(context: ServerContext): void {
  if (context.service.refresh()) context.layoutsChanged();
}

/** Without events from the client, the files that have been read are checked for changes, and only those. */
function poll(context: ServerContext): void {
  context.documents.onDidOpen(() => lookAgain(context));
  context.documents.onDidSave(() => lookAgain(context));
  const check = (): void => {
    const started = performance.now();
    lookAgain(context);
    // After a walk of a huge workspace there is much to check. It gets a hundredth of the time at most.
    setTimeout(check, Math.max(POLL_MS, 100 * (performance.now() - started))).unref();
  };
  check();
}

/** Keeps the service up with the disk. To be called once the client is initialised. */
export function watchFiles(context: ServerContext): void {
  const { connection, capabilities, service } = context;
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const before = service.revision;
    service.filesChanged(changes.map(({ uri }) => context.fileOf(uri)));
    if (service.revision !== before) context.layoutsChanged();
  });
  connection.onNotification(WINDOW_FOCUSED, () => lookAgain(context));
  if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS })
      .catch(() => poll(context));
  } else {
    poll(context);
  }
}
