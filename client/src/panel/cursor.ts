import { Disposable, Range, Uri, ViewColumn, window, type TextEditor, type WebviewPanel } from "vscode";
import type { SourceLocation, Subject } from "../../../server/src/protocol/view";
import { activeJavaDocument } from "../active-resource";

function subjectIn({ document, selection }: TextEditor): Subject {
  const { line, character } = selection.active;
  return { uri: document.uri.toString(), position: { line, character } };
}

export function currentSubject(): Subject | undefined {
  const document = activeJavaDocument();
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find((it) => it?.document === document);
  return editor && subjectIn(editor);
}

/** VS Code learns of a click in the view a moment late, so the editor that a reveal changes may still be the active one. */
let revealsUnderWay = 0;

/** Only the user's own moves count, so revealing an inherited field does not lead the view away. */
export function onCursorMoved(listener: (subject: Subject) => void): Disposable {
  const report = (editor: TextEditor | undefined): void => {
    if (revealsUnderWay > 0 || editor !== window.activeTextEditor) return;
    if (editor?.document.languageId === "java") listener(subjectIn(editor));
  };
  return Disposable.from(
    window.onDidChangeActiveTextEditor(report),
    window.onDidChangeTextEditorSelection(({ textEditor }) => report(textEditor)),
  );
}

/** Selects a declaration in an editor that does not cover the view, and leaves the focus where it is. */
export async function reveal({ uri, range: { start, end } }: SourceLocation, panel: WebviewPanel): Promise<void> {
  const editors = window.visibleTextEditors.filter(({ viewColumn }) => viewColumn && viewColumn !== panel.viewColumn);
  const host = editors.find(({ document }) => document.uri.toString() === uri) ?? editors[0];
  if (!panel.active) panel.reveal();
  revealsUnderWay++;
  try {
    await window.showTextDocument(Uri.parse(uri), {
      viewColumn: host?.viewColumn ?? (panel.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One),
      selection: new Range(start.line, start.character, end.line, end.character),
      preserveFocus: true,
    });
  } finally {
    revealsUnderWay--;
  }
}
