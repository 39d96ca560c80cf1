import {
  CodeActionKind,
  CodeActionRequest,
  type CodeAction,
  type CodeActionOptions,
  type CodeActionParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Fix } from "../../advice/finding";
import type { PlacedFinding } from "../../service/findings";
import { offersAt } from "../../service/fixes";
import type { ServerContext } from "../context";
import { adviceFor, diagnosticOf } from "./diagnostics";
import { OtherFiles } from "../../service/common/other-files";
import { rangeOf, spanOf } from "../ranges";

export const CODE_ACTION_OPTIONS: CodeActionOptions = {
  codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
};

/** Actions are worked out from the text as it is now, never from the client's diagnostics, which may be older. */
export function registerCodeActions(context: ServerContext): void {
  const { documents, service, capabilities } = context;
  const otherFiles = new OtherFiles(service);
  context.onLayoutsChanged(({ editedUri }) => otherFiles.changed(editedUri && context.fileOf(editedUri)));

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
    const isWanted = (kind: string): boolean =>
      params.context.only?.some((only) => kind === only || kind.startsWith(`${only}.`)) ?? true;
    const selected = offersAt(service, layouts, adviceFor(context, layouts.file), spanOf(unit, params.range));
    const actions: CodeAction[] = [];
    for (const { fix, kind, findings } of selected.offers) {
      if (!isWanted(kind) || (await otherFiles.wouldBreak(unit, fix))) continue;
      actions.push({
        title: fix.title,
        kind,
        diagnostics: findings.map(diagnosticOf),
        isPreferred: fix.savedBytes > 0,
        edit: editOf(fix),
      });
    }
    // The protocol has no way to write a setting, so that takes a command of the client's.
    if (context.client.hasCommands && isWanted(CodeActionKind.QuickFix))
      actions.push(...turnOffActions(selected.findings, uri));
    return documents.get(uri)?.version === version ? actions : [];
  });
}

function turnOffActions(findings: readonly PlacedFinding[], uri: string): CodeAction[] {
  return [...new Set(findings.map(({ code }) => code))].map((code) => {
    const title = `Turn off ${code} in the settings`;
    return {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: findings.filter((finding) => finding.code === code).map(diagnosticOf),
      command: { title, command: "javaLayout.turnOffFinding", arguments: [code, uri] },
    };
  });
}
