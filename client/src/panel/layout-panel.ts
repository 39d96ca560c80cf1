import { isDeepStrictEqual } from "node:util";
import { commands, Disposable, Uri, ViewColumn, window, workspace, type WebviewPanel } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ProfileChoice } from "../../../server/src/protocol/editor";
import type { ExportParams, FormatOf, SourceLocation, Subject, Tab } from "../../../server/src/protocol/view";
import type { Arrangement, HostMessage, PageMessage, TabOpening } from "../../../server/src/protocol/view-messages";
import { ask } from "../ask-server";
import { changeProfile } from "../commands/profile-commands";
import { SECTION } from "../settings";
import { tryOut } from "../what-if";
import { applyRemedy, exportView } from "./actions";
import { problemOf } from "./answer-of";
import { filterRows, sortRows } from "./arrange-rows";
import { currentSubject, onCursorMoved, reveal } from "./cursor";
import { loadPage } from "./page-html";
import { TAB_HOSTS } from "./tabs";
import type { TabHost } from "./tabs/tab-host";
import { isPageMessage, mentions } from "./validation";
import { ViewModel } from "./view-model";

/** Joins the page to the editor: what the user does in either reaches the model. It ends with its webview. */
export class LayoutPanel {
  private readonly model: ViewModel;
  /** Asked for by a command before the page had loaded. */
  private firstTab?: TabOpening;
  private cursor = currentSubject();
  private isOpen = true;

  constructor(
    private readonly panel: WebviewPanel,
    extensionUri: Uri,
    private readonly client: LanguageClient,
    subject: Subject,
  ) {
    this.model = new ViewModel(client, subject, {
      isVisible: () => this.isOpen && panel.visible,
      post: (message) => this.post(message),
    });
    const subscriptions = Disposable.from(
      this.model,
      onCursorMoved((moved) => this.follow(moved)),
      workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri, newUri }) => this.renamed(oldUri, newUri))),
      panel.onDidChangeViewState(() => this.model.refresh()),
      panel.webview.onDidReceiveMessage((message: unknown) => {
        if (!isPageMessage(message)) return client.warn("The layout view sent a malformed message.", undefined, false);
        this.handle(message).catch((error: unknown) => window.showErrorMessage(problemOf(error)));
      }),
    );
    panel.onDidDispose(() => {
      this.isOpen = false;
      subscriptions.dispose();
    });
    panel.iconPath = Uri.joinPath(extensionUri, "client", "media", "icon.png");
    loadPage(panel.webview, extensionUri);
  }

  /** A command that names a class shows it even in a pinned view, which then stays pinned to that one. */
  show(opening: TabOpening, subject: Subject | undefined, preserveFocus: boolean): void {
    if (subject) this.model.setSubject({ ...subject, pinned: this.subject.pinned });
    if (this.model.query) this.post({ type: "showTab", ...opening });
    else this.firstTab = opening;
    const column = window.activeTextEditor?.viewColumn;
    const isBehindEditor = column !== undefined && column === this.panel.viewColumn;
    this.panel.reveal(isBehindEditor ? ViewColumn.Beside : undefined, preserveFocus);
  }

  private get subject(): Subject {
    return this.model.state.subject;
  }

  private get resource(): Uri | undefined {
    return this.subject.uri ? Uri.parse(this.subject.uri) : workspace.workspaceFolders?.[0]?.uri;
  }

  private post(message: HostMessage): void {
    if (this.isOpen) void this.panel.webview.postMessage(message);
  }

  private follow(moved: Subject): void {
    const { uri, position, className, pinned } = this.subject;
    // An editor that only gets the focus back must not take the view from a class that was opened by name.
    const hasStayed = isDeepStrictEqual(moved, this.cursor);
    this.cursor = moved;
    if (hasStayed && className !== undefined && !position) return;
    if (!pinned) this.model.setSubject({ ...moved, className: moved.uri === uri ? className : undefined });
  }

  private renamed(from: Uri, to: Uri): void {
    const [uri = "", old] = [this.subject.uri, from.toString()];
    if (uri !== old && !uri.startsWith(`${old}/`)) return;
    this.model.setSubject({ ...this.subject, uri: to.toString() + uri.slice(old.length) });
  }

  private async handle(message: PageMessage): Promise<void> {
    const { model, subject } = this;
    switch (message.type) {
      case "ready":
        // The page also loads afresh when its tab moves to another window.
        model.report.discard();
        model.update({ progress: undefined });
        if (this.firstTab) this.post({ type: "showTab", ...this.firstTab });
        this.firstTab = undefined;
        return;
      case "ask":
        model.query = message.query;
        return model.refresh();
      case "run":
        return commands.executeCommand(`${SECTION}.${message.command}`, this.resource);
      case "pin":
        return model.setSubject(message.pinned ? { ...subject, pinned: true } : (currentSubject() ?? {}));
      case "showClass":
        return model.setSubject({ uri: subject.uri, pinned: subject.pinned, className: message.className });
      case "reveal":
        return this.reveal(message.location);
      case "changeProfile":
        return this.changeProfile(message.change);
      case "setCacheLineSize":
        return tryOut(this.resource, { cacheLineSize: message.size });
      case "remedy":
        return applyRemedy(message.remedy, this.resource, this.panel.viewColumn);
      case "export":
        return this.export(message.format, message.arrangement);
      case "buildWorkspace":
        return model.report.build();
      case "cancelWorkspace":
        return model.report.cancel();
    }
  }

  private async changeProfile(change: ProfileChoice): Promise<void> {
    const { model, client, resource } = this;
    model.update({ profileChange: change, profileProblem: undefined });
    const outcome = await changeProfile(client, resource, change).then(
      async () => ({ profile: await ask(client, "javaLayout/profile", { uri: resource?.toString() }) }),
      (error: unknown) => ({ profileProblem: problemOf(error) }),
    );
    if (model.state.profileChange === change) model.update({ ...outcome, profileChange: undefined });
  }

  private async reveal(location: SourceLocation): Promise<void> {
    const { model } = this;
    if (!mentions(model.answers, location.uri)) return;
    // A row of the workspace table is a class, which the other tabs then show.
    if (model.query?.tab === "workspace") {
      model.setSubject({ uri: location.uri, position: location.range.start, pinned: this.subject.pinned });
    }
    await reveal(location, this.panel);
  }

  private async export(format: FormatOf<Tab>, arrangement: Arrangement | undefined): Promise<void> {
    const { query, answers } = this.model;
    if (!query) return;
    const table = answers.workspace && "view" in answers.workspace ? answers.workspace.view.rows : [];
    const params =
      query.tab === "workspace"
        ? { tab: query.tab, rows: arrangement ? sortRows(filterRows(table, arrangement), arrangement) : table }
        : { ...this.subject, ...query };
    const host: TabHost<Tab> = TAB_HOSTS[query.tab];
    const name = host.pictureName?.(query, this.subject) ?? `${this.subject.className?.split(".").at(-1)} ${query.tab}`;
    const text = await exportView(this.client, { ...params, format } as ExportParams, name);
    if (text) this.post({ type: "tell", text });
  }
}
