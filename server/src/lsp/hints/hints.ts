import {
  InlayHintRequest,
  InlayHintResolveRequest,
  type InlayHint,
  type InlayHintParams,
  type Range,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../../java/declarations";
import type { ClassLayout } from "../../resolve/class-layout";
import { hasOnlyStaticMembers, writtenFields } from "../../report/class-facts";
import { answersByClass, type ClassAnswers } from "../../service/class-answers";
import type { ServerContext } from "../context";
import type { EditorSettings } from "../settings/editor-settings";
import { classLabel, fieldLabel } from "../../report/hint-labels";
import { placeOfClassHint, placeOfFieldHint } from "./places";
import { hoverAt } from "../hover/hover";

/** Offsets count from the start of the class, so that a hint stays true while the text above the class changes. */
interface Hint {
  readonly offset: number;
  readonly label: string;
  /** Where the name stands whose hover explains the hint. */
  readonly subject: number;
  /** It stands in front of code instead of behind a name. */
  readonly leads: boolean;
}

type DocumentHints = ClassAnswers<readonly Hint[]>;

/** Travels with a hint, so that its tooltip is made only if it is asked for. A URI in each would triple the answer. */
type HintData = readonly [documentNumber: number, subject: number];

function hintsOfClass(type: ClassLayout, settings: EditorSettings, instances?: number): Hint[] {
  if (!type.source || hasOnlyStaticMembers(type)) return [];
  const { unit, declaration } = type.source;
  const hints: Hint[] = [];
  const add = (offset: number, label: string, name: Span): void => {
    const { start } = declaration.span;
    hints.push({ offset: offset - start, label, subject: name.start - start, leads: name.start === name.end });
  };
  if (settings.classHints) add(placeOfClassHint(unit, declaration), classLabel(type, instances), declaration.nameSpan);
  const fields = settings.fieldHints && type.layout ? writtenFields(type, type.layout) : [];
  fields.forEach((field, at) => {
    const { statement, nameSpan } = field.declaration;
    const isAlone = [fields[at - 1], fields[at + 1]].every((other) => other?.declaration.statement !== statement);
    add(placeOfFieldHint(unit, field.declaration, isAlone), fieldLabel(type, field), nameSpan);
  });
  return hints;
}

function inlayHintsIn(
  { classes }: DocumentHints,
  lines: TextDocument,
  range: Range,
  documentNumber: number,
): InlayHint[] {
  const [start, end] = [lines.offsetAt(range.start), lines.offsetAt(range.end)];
  const inRange: InlayHint[] = [];
  for (const [{ span }, { answer: hints }] of classes) {
    for (const { offset, label, subject, leads } of hints) {
      if (span.start + offset < start || span.start + offset > end) continue;
      inRange.push({
        position: lines.positionAt(span.start + offset),
        label,
        paddingLeft: true,
        paddingRight: leads || undefined,
        data: [documentNumber, span.start + subject] satisfies HintData,
      });
    }
  }
  return inRange.sort(({ position: a }, { position: b }) => a.line - b.line || a.character - b.character);
}

export function registerHints(context: ServerContext): void {
  const known = new Map<string, DocumentHints>();
  const uris: string[] = [];
  context.onLayoutsChanged(({ editedUri }) => {
    for (const uri of known.keys()) if (uri !== editedUri) known.delete(uri);
  });
  context.onRequest(InlayHintRequest.method, (params: InlayHintParams) => {
    const { uri } = params.textDocument;
    const file = context.fileOf(uri);
    const settings = context.settingsFor(file);
    if (!settings.classHints && !settings.fieldHints) return [];
    const hints = answersByClass(context.service, file, known.get(uri), (type) =>
      hintsOfClass(type, settings, context.heap?.instances.get(type.name)),
    );
    if (!hints) return [];
    // An open document keeps its lines up to date through edits, so they need not be counted again.
    const document = context.documents.get(uri);
    const isCurrent = document?.getText() === hints.unit.text;
    if (isCurrent) known.set(uri, hints);
    if (!uris.includes(uri)) uris.push(uri);
    const lines = isCurrent ? document : TextDocument.create(uri, "java", 0, hints.unit.text);
    return inlayHintsIn(hints, lines, params.range, uris.indexOf(uri));
  });
  context.onRequest(InlayHintResolveRequest.method, (hint: InlayHint) => {
    const [documentNumber, subject] = (hint.data as HintData | undefined) ?? [-1, 0];
    const document = context.documents.get(uris[documentNumber] ?? "");
    return { ...hint, tooltip: document && hoverAt(context, document.uri, document.positionAt(subject))?.contents };
  });
}
