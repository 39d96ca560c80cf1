import {
  CodeActionKind,
  CodeActionRequest,
  type CodeAction,
  type CodeActionOptions,
  type CodeActionParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Fix } from "../../advice/finding";
import { addBudgetFix } from "../../advice/source/budget-comments";
import { writtenClasses } from "../../advice/source/generated";
import { suppressionFixes } from "../../advice/source/suppression";
import type { Span } from "../../java/declarations";
import type { FileLayouts } from "../../resolve/class-layout";
import type { ServerContext } from "../context";
import { diagnosticOf, findingsFor, type PlacedFinding } from "./diagnostics";
import { OtherFiles } from "../../service/other-files";
import { rangeOf, spanOf } from "../ranges";

export const CODE_ACTION_OPTIONS: CodeActionOptions = {
  codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
};

interface Offer {
  readonly fix: Fix;
  readonly kind: CodeActionKind;
  /** Those that it answers. */
  readonly findings: PlacedFinding[];
}

/** Actions are worked out from the text as it is now, never from the client's diagnostics, which may be older. */
export function registerCodeActions(context: ServerContext): void {
  const { documents, service, capabilities } = context;
  const otherFiles = new OtherFiles(context);

  context.onRequest(CodeActionRequest.method, async (params: CodeActionParams): Promise<CodeAction[]> => {
    const { uri } = params.textDocument;
    const version = documents.get(uri)?.version;
    const layouts = version === undefined ? undefined : service.layoutsOf(context.fileOf(uri));
    const unit = layouts?.unit;
    if (version === undefined || !unit) return [];

    const editOf = (fix: Fix): WorkspaceEdit => {
      const edits = fix.edits.map((edit) => ({ range: rangeOf(unit, edit), newText: edit.text }));
      // With the version, a client refuses the edit once the text has changed.
      const isVersioned = capabilities.workspace?.workspaceEdit?.documentChanges;
      return isVersioned
        ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
        : { changes: { [uri]: edits } };
    };
    const actions: CodeAction[] = [];
    for (const { fix, kind, findings } of offersAt(context, layouts, spanOf(unit, params.range))) {
      const isWanted = params.context.only?.some((only) => kind === only || kind.startsWith(`${only}.`)) ?? true;
      if (!isWanted || (await otherFiles.wouldBreak(unit, fix))) continue;
      actions.push({
        title: fix.title,
        kind,
        diagnostics: findings.map(diagnosticOf),
        isPreferred: fix.savedBytes > 0,
        edit: editOf(fix),
      });
    }
    return documents.get(uri)?.version === version ? actions : [];
  });
}

function offersAt(context: ServerContext, layouts: FileLayouts, selection: Span): Offer[] {
  const isSelected = ({ start, end }: Span): boolean => start <= selection.end && selection.start <= end;
  const findings = findingsFor(context, layouts).filter(({ place }) => isSelected(place));
  const classes = writtenClasses(layouts);
  // Several findings may share a fix, which is listed once.
  const offers = new Map<string, Offer>();
  const offer = (fix: Fix, kind: CodeActionKind, finding?: PlacedFinding): void => {
    const key = `${fix.edits[0]?.start} ${fix.title}`;
    const known = offers.get(key) ?? { fix, kind, findings: [] };
    if (finding) known.findings.push(finding);
    offers.set(key, known);
  };

  for (const finding of findings) for (const fix of finding.fixes) offer(fix, CodeActionKind.QuickFix, finding);
  const silencing = findings.flatMap((finding) => {
    const subject = classes.find(({ name }) => name === finding.className);
    return subject ? [{ finding, fixes: suppressionFixes(subject, finding.code, finding.place) }] : [];
  });
  for (const { finding, fixes } of silencing)
    for (const fix of fixes.slice(0, -1)) offer(fix, CodeActionKind.QuickFix, finding);
  // The broadest choice of each comes after all the narrow ones.
  for (const { finding, fixes } of silencing)
    for (const fix of fixes.slice(-1)) offer(fix, CodeActionKind.QuickFix, finding);
  for (const subject of context.settingsFor(layouts.file).diagnostics["size-budget"] === "off" ? [] : classes) {
    const declaration = subject.source?.declaration;
    const isOnHeader = declaration && isSelected({ start: declaration.span.start, end: declaration.body.start });
    const fix = isOnHeader && addBudgetFix(layouts, subject);
    if (fix) offer(fix, CodeActionKind.RefactorRewrite);
  }
  return [...offers.values()];
}
