import { posix } from "node:path";
import { Disposable, EventEmitter, Uri, ViewColumn, window, workspace, type TextEditor } from "vscode";
import { onLayoutsChanged } from "./layout-events";

const SCHEME = "java-layout";

interface Report {
  text(): Promise<string>;
  /** Whether typing changes it. Changes of settings and files count for every report. */
  readonly followsEdits: boolean;
}

const isReport = ({ document }: TextEditor): boolean => document.uri.scheme === SCHEME;

/** Read-only text documents that keep up with the layouts. Their extension gives them the report grammar. */
export class Reports implements Disposable {
  private readonly reports = new Map<string, Report>();
  /** Out of date, but not worth computing until they are looked at. */
  private readonly stale = new Set<string>();
  private readonly changes = new EventEmitter<Uri>();
  private readonly registrations = Disposable.from(
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changes.event,
      provideTextDocumentContent: (uri) =>
        this.reports
          .get(uri.toString())
          ?.text()
          .catch((error: Error) => `${error.message}\n`) ??
        "This report is from an earlier window. Run its command again.\n",
    }),
    onLayoutsChanged(({ editedUri }) => {
      for (const [key, { followsEdits }] of this.reports) if (followsEdits || !editedUri) this.stale.add(key);
      this.refreshVisible();
    }),
    window.onDidChangeVisibleTextEditors(() => this.refreshVisible()),
  );

  /** Opens a report on `subject` beside the editor, or brings it up to date if it is open. */
  async show(subject: Uri, title: string, report: Report): Promise<void> {
    const name = posix.parse(subject.path).name;
    const uri = Uri.from({ scheme: SCHEME, path: `/${name} ${title}.jlayout`, query: subject.toString() });
    this.reports.set(uri.toString(), report);
    this.changes.fire(uri);
    const viewColumn = window.visibleTextEditors.find(isReport)?.viewColumn ?? ViewColumn.Beside;
    await window.showTextDocument(uri, { viewColumn, preserveFocus: true });
  }

  dispose(): void {
    this.registrations.dispose();
  }

  private refreshVisible(): void {
    for (const { document } of window.visibleTextEditors) {
      if (this.stale.delete(document.uri.toString())) this.changes.fire(document.uri);
    }
  }
}
