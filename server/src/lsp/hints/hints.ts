import {
  InlayHintRequest,
  InlayHintResolveRequest,
  type InlayHint,
  type InlayHintParams,
  type Range,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { memo } from "../../caching";
import type { ClassAnswers } from "../../service/common/class-answers";
import { hintsOfFile, totalsOfText, type ClassHints } from "../../service/hints";
import type { ServerContext } from "../context";
import { hoverAt } from "../hover/hover";
import type { EditorSettings } from "../settings/editor-settings";
import { gathered, type LineHint } from "./lines";

/** What is kept while nothing but the document's own text changes. */
interface DocumentHints {
  readonly answers: ClassAnswers<ClassHints>;
  /** Of the text as it was opened, but with today's settings, so that only edits show as a change. */
  readonly totalsWhenOpened: ReadonlyMap<string, number | undefined>;
}

/** Travels with a hint, so that its tooltip is made only if it is asked for. A URI in each would triple the answer. */
type HintData = readonly [documentNumber: number, subject: number];

function hintsByLine(
  { answers, totalsWhenOpened }: DocumentHints,
  lines: TextDocument,
  settings: EditorSettings,
): Map<number, LineHint[]> {
  const all: LineHint[] = [];
  for (const [{ nameSpan, fields }, { answer }] of answers.classes) {
    const { ofClass, ofFields, total } = answer;
    if (ofClass && settings.classHints) {
      const change = total ? total[1] - (totalsWhenOpened.get(total[0]) ?? total[1]) : 0;
      all.push({
        subject: nameSpan.start,
        label: ofClass.label,
        name: ofClass.name,
        isOfClass: true,
        change,
      });
    }
    for (const { field, label, name, brief } of settings.fieldHints ? ofFields : []) {
      all.push({ subject: fields[field]?.nameSpan.start ?? 0, label, name, brief, isOfClass: false });
    }
  }
  const byLine = new Map<number, LineHint[]>();
  all.sort((a, b) => a.subject - b.subject || Number(b.isOfClass) - Number(a.isOfClass));
  for (const hint of all) memo(byLine, lines.positionAt(hint.subject).line, () => []).push(hint);
  return byLine;
}

/** Every hint stands at the end of its line, where it moves no code and no cursor. */
function inlayHintsIn(
  byLine: Map<number, LineHint[]>,
  lines: TextDocument,
  range: Range,
  documentNumber: number,
): InlayHint[] {
  const [start, end] = [lines.offsetAt(range.start), lines.offsetAt(range.end)];
  const inRange: InlayHint[] = [];
  for (const [line, hints] of byLine) {
    const offset = lines.offsetAt({ line, character: Number.MAX_SAFE_INTEGER });
    if (offset < start || offset > end) continue;
    const position = lines.positionAt(offset);
    const paddingRight = hints.length > 1 || undefined;
    for (const { label, subject } of gathered(hints)) {
      inRange.push({
        position,
        label,
        paddingLeft: true,
        paddingRight,
        data: [documentNumber, subject] satisfies HintData,
      });
    }
  }
  return inRange;
}

export function registerHints(context: ServerContext): void {
  const { service, documents } = context;
  const known = new Map<string, DocumentHints>();
  const openedTexts = new WeakMap<TextDocument, string>();
  const uris: string[] = [];
  documents.onDidOpen(({ document }) => {
    openedTexts.set(document, document.getText());
    known.delete(document.uri);
  });
  context.onLayoutsChanged(({ editedUri }) => {
    for (const uri of known.keys()) if (uri !== editedUri) known.delete(uri);
  });
  context.onRequest(InlayHintRequest.method, (params: InlayHintParams) => {
    const { uri } = params.textDocument;
    const file = context.fileOf(uri);
    const settings = context.settingsFor(file);
    if (!settings.classHints && !settings.fieldHints) return [];
    const previous = known.get(uri);
    const answers = hintsOfFile(service, file, previous?.answers, context.heap);
    if (!answers) return [];
    const { text } = answers.unit;
    const document = documents.get(uri);
    const opened = (document && openedTexts.get(document)) ?? text;
    const totalsWhenOpened = previous?.totalsWhenOpened ?? totalsOfText(service, answers, opened);
    const hints = { answers, totalsWhenOpened };
    // An open document keeps its lines up to date through edits, so they need not be counted again.
    const isCurrent = document?.getText() === text;
    if (isCurrent) known.set(uri, hints);
    if (!uris.includes(uri)) uris.push(uri);
    const lines = isCurrent ? document : TextDocument.create(uri, "java", 0, text);
    return inlayHintsIn(hintsByLine(hints, lines, settings), lines, params.range, uris.indexOf(uri));
  });
  context.onRequest(InlayHintResolveRequest.method, (hint: InlayHint) => {
    const [documentNumber, subject] = (hint.data as HintData | undefined) ?? [-1, 0];
    const document = documents.get(uris[documentNumber] ?? "");
    return { ...hint, tooltip: document && hoverAt(context, document.uri, document.positionAt(subject))?.contents };
  });
}
