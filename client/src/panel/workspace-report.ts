import { randomUUID } from "node:crypto";
import { CancellationTokenSource, Disposable, workspace } from "vscode";
import { ProgressType, type LanguageClient } from "vscode-languageclient/node";
import { viewRequest, type WorkspaceProgress, type WorkspaceView } from "../../../server/src/protocol/view";
import type { Answer, ViewState } from "../../../server/src/protocol/view-messages";
import { onHeapChanged } from "../commands/heap-commands";
import { SECTION } from "../settings";
import { answerOf } from "./answer-of";

const PROGRESS = new ProgressType<WorkspaceProgress>();

interface Listener {
  changed(state: Pick<ViewState, "progress" | "workspaceIsStale">): void;
  answered(answer: Answer<"workspace">): void;
}

/** The workspace table. It is costly, so edits only mark it as stale; another profile makes it worthless. */
export class WorkspaceReport implements Disposable {
  private run?: CancellationTokenSource;
  private isWanted = true;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly listener: Listener,
  ) {
    const markStale = (): void => (this.isWanted ? undefined : listener.changed({ workspaceIsStale: true }));
    const watcher = workspace.createFileSystemWatcher("**/{*.java,pom.xml,*.gradle,*.gradle.kts}");
    this.subscriptions = Disposable.from(
      watcher,
      ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((event) => event(markStale)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.languageId === "java" && contentChanges.length > 0) markStale();
      }),
      onHeapChanged(() => this.discard()),
      workspace.onDidChangeWorkspaceFolders(() => this.discard()),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SECTION) && this.discard()),
    );
  }

  /** Builds the table unless there is one, or the user has cancelled it. */
  ensure(): void {
    if (this.isWanted) void this.build();
  }

  async build(): Promise<void> {
    this.discard();
    this.isWanted = false;
    const run = (this.run = new CancellationTokenSource());
    const progressToken = randomUUID();
    const following = this.client.onProgress(PROGRESS, progressToken, (progress) => {
      if (this.run === run) this.listener.changed({ progress });
    });
    this.listener.changed({ progress: { filesRead: 0 }, workspaceIsStale: false });
    const request = this.client.sendRequest<WorkspaceView>(viewRequest("workspace"), { progressToken }, run.token);
    const answer = await answerOf<"workspace">(request);
    following.dispose();
    if (this.run !== run) return;
    this.run = undefined;
    if (answer) this.listener.answered(answer);
    this.listener.changed({ progress: undefined });
  }

  /** The rows so far still arrive. */
  cancel(): void {
    this.run?.cancel();
  }

  /** Drops a build that is under way. The next `ensure` starts another. */
  discard(): void {
    this.cancel();
    this.run = undefined;
    this.isWanted = true;
  }

  dispose(): void {
    this.discard();
    this.subscriptions.dispose();
  }
}
