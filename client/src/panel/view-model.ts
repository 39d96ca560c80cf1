import { setTimeout } from "node:timers/promises";
import { Disposable, Uri, workspace } from "vscode";
import { State, type LanguageClient } from "vscode-languageclient/node";
import {
  hasClass,
  viewRequest,
  type ClassHeading,
  type Subject,
  type Tab,
  type Views,
} from "../../../server/src/protocol/view";
import type { Answer, HostMessage, Query, ViewState } from "../../../server/src/protocol/view-messages";
import { ask } from "../ask-server";
import { onLayoutsChanged } from "../layout-events";
import { onWhatIfChanged, whatIfInWords } from "../what-if";
import { answerOf } from "./answer-of";
import { TAB_HOSTS } from "./tabs";
import { WorkspaceReport } from "./workspace-report";

const LONGEST_REST_MS = 300;

function serverStateOf({ state }: LanguageClient): ViewState["server"] {
  if (state === State.Running) return "running";
  return state === State.Starting ? "starting" : "stopped";
}

/** What the view shows, kept up to date: asks the server again whenever the answer may have changed. */
export class ViewModel implements Disposable {
  state: ViewState;
  query?: Query;
  readonly answers: { [T in Tab]?: Answer<T> } = {};
  readonly report: WorkspaceReport;
  private isOutdated = false;
  private isAsking = false;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly client: LanguageClient,
    subject: Subject,
    private readonly page: { isVisible(): boolean; post(message: HostMessage): void },
  ) {
    const hasFolders = (): boolean => Boolean(workspace.workspaceFolders?.length);
    // A view that is restored during activation comes before the server has been started.
    this.state = { subject, server: client.isRunning() ? "running" : "starting", vms: [], hasFolders: hasFolders() };
    this.report = new WorkspaceReport(client, {
      changed: (state) => this.update(state),
      answered: (answer) => this.answer("workspace", answer),
    });
    this.subscriptions = Disposable.from(
      this.report,
      onLayoutsChanged(({ editedUri }) => (editedUri ? this.refreshAfterTyping() : this.refresh())),
      onWhatIfChanged(() => {
        this.report.discard();
        this.refresh();
      }),
      workspace.onDidChangeWorkspaceFolders(() => this.update({ hasFolders: hasFolders() })),
      client.onDidChangeState(() => {
        this.report.discard();
        this.update({ server: serverStateOf(client), progress: undefined });
        this.refresh();
      }),
    );
  }

  update(change: Partial<ViewState>): void {
    this.state = { ...this.state, ...change };
    this.page.post({ type: "state", state: this.state });
  }

  setSubject(subject: Subject): void {
    this.update({ subject });
    this.refreshAfterTyping();
  }

  private refreshAfterTyping(): void {
    if (!this.query || !TAB_HOSTS[this.query.tab].ignoresEdits) this.refresh();
  }

  /** One question is under way at a time, so fast typing queues nothing and answers cannot overtake each other. */
  refresh(): void {
    this.isOutdated = true;
    if (this.isAsking) return;
    this.isAsking = true;
    void (async () => {
      try {
        while (this.isOutdated && this.query && this.page.isVisible() && this.client.isRunning()) {
          this.isOutdated = false;
          const start = performance.now();
          await this.askServer(this.query);
          // Resting as long again leaves the server half its time for hints, however large the class.
          await setTimeout(Math.min(performance.now() - start, LONGEST_REST_MS));
        }
      } finally {
        this.isAsking = false;
      }
    })();
  }

  private async askServer({ tab, ...query }: Query): Promise<void> {
    const { client } = this;
    const { subject, vms: known } = this.state;
    if (tab === "workspace") this.report.ensure();
    const isAnswerable = tab === "layout" || tab === "compare" ? hasClass(subject) : tab !== "workspace";
    const scope = { uri: subject.uri ?? workspace.workspaceFolders?.[0]?.uri.toString() };
    const [answer, profile, vms] = await Promise.all([
      isAnswerable && answerOf(client.sendRequest<Views[Tab]>(viewRequest(tab), { ...subject, ...query })),
      ask(client, "javaLayout/profile", scope).catch(() => this.state.profile),
      known.length > 0 ? known : ask(client, "javaLayout/vms", {}).catch(() => known),
    ]);
    if (!client.isRunning()) return;
    const view: object & { shown?: ClassHeading } = answer && "view" in answer ? answer.view : {};
    const className = view.shown?.name;
    const isCurrent = className !== undefined && subject === this.state.subject;
    const whatIf = whatIfInWords(scope.uri === undefined ? undefined : Uri.parse(scope.uri));
    this.update({ profile, vms, whatIf, ...(isCurrent && { subject: { ...subject, className } }) });
    if (answer) this.answer(tab, answer);
  }

  private answer(tab: Tab, answer: Answer<Tab>): void {
    Object.assign(this.answers, { [tab]: answer });
    this.page.post({ type: "answer", tab, answer });
  }

  dispose(): void {
    this.query = undefined;
    this.subscriptions.dispose();
  }
}
