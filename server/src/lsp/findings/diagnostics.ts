import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { Severity } from "../../advice/codes";
import type { AdviceOptions } from "../../advice/finding";
import { messageOf } from "../../errors";
import { findingsIn, type PlacedFinding } from "../../service/findings";
import type { ServerContext } from "../context";

/** A pause in typing. Until then the server is left to the hints, and half-typed fields draw no warnings. */
const DELAY_MS = 250;
/** The bundle is in dist/, and the page is shipped beside that folder. */
const FINDINGS_PAGE = pathToFileURL(join(__dirname, "..", "docs", "findings.md")).href;

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Publishes the findings of every open document, since an edit to one class may change its subclasses. */
export function registerDiagnostics(context: ServerContext): void {
  const { connection, documents, service } = context;
  const stale = new Set<string>();
  /** What the client was last sent for each document. */
  const published = new Map<string, string>();
  let timer: NodeJS.Timeout | undefined;

  function publish(uri: string): void {
    const version = documents.get(uri)?.version;
    if (version === undefined) return;
    const file = context.fileOf(uri);
    const diagnostics = findingsIn(service, service.layoutsOf(file), adviceFor(context, file)).map(diagnosticOf);
    const state = JSON.stringify([version, diagnostics]);
    if (published.get(uri) === state) return;
    published.set(uri, state);
    void connection.sendDiagnostics({ uri, version, diagnostics });
  }

  /** One document a turn, so that requests get in between. */
  async function publishNext(): Promise<void> {
    const thisTurn = timer;
    await context.settled();
    const [uri] = stale;
    if (uri === undefined || timer !== thisTurn) return;
    stale.delete(uri);
    schedule(0);
    try {
      publish(uri);
    } catch (error) {
      connection.console.error(`No findings for ${uri}: ${messageOf(error)}`);
    }
  }

  function schedule(delay: number): void {
    clearTimeout(timer);
    timer = setTimeout(() => void publishNext(), delay);
  }

  context.onLayoutsChanged(({ editedUri }) => {
    stale.clear();
    for (const uri of [...(editedUri ? [editedUri] : []), ...documents.keys()]) stale.add(uri);
    schedule(DELAY_MS);
  });
  documents.onDidClose(({ document: { uri } }) => {
    published.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
}

export function adviceFor(context: ServerContext, file: string): AdviceOptions {
  return { ...context.settingsFor(file), heap: context.heap };
}

export function diagnosticOf({ code, severity, message, place }: PlacedFinding): Diagnostic {
  return {
    range: {
      start: { line: place.line - 1, character: place.column - 1 },
      end: { line: place.endLine - 1, character: place.endColumn - 1 },
    },
    severity: SEVERITIES[severity],
    source: "Java Layout",
    code,
    codeDescription: { href: `${FINDINGS_PAGE}#${code}` },
    message,
  };
}
