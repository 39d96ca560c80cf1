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

/** Only the editor that has the focus counts, so revealing an inherited field does not lead the view away. */
export function onCursorMoved(listener: (subject: Subject) => void): Disposable {
  const report = (editor: TextEditor | undefined): void => {
    if (editor === window.activeTextEditor && editor?.document.languageId === "java") listener(subjectIn(editor));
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
  await window.showTextDocument(Uri.parse(uri), {
    viewColumn: host?.viewColumn ?? (panel.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One),
    selection: new Range(start.line, start.character, end.line, end.character),
    preserveFocus: true,
  });
}
