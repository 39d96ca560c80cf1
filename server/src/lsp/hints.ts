import {
  InlayHintRequest,
  InlayHintResolveRequest,
  type InlayHint,
  type InlayHintParams,
  type Position,
} from "vscode-languageserver";
import type { SourceUnit, Span } from "../java/declarations";
import { linesOf } from "../java/line-index";
import type { ClassLayout } from "../resolve/class-layout";
import { hasOnlyStaticMembers, writtenFields } from "./class-facts";
import type { ServerContext } from "./context";
import type { EditorSettings } from "./editor-settings";
import { classLabel, fieldLabel } from "./hint-labels";
import { placeOfClassHint, placeOfFieldHint } from "./hint-places";
import { hoverAt } from "./hover";
import { spanOf } from "./ranges";

interface Hint {
  readonly offset: number;
  readonly label: string;
  /** The name whose hover explains the hint. */
  readonly subject: Span;
}

/** Travels with a hint, so that its tooltip is made only if it is asked for. */
interface HintData {
  readonly uri: string;
  readonly position: Position;
}

function hintsOfClass(type: ClassLayout, unit: SourceUnit, settings: EditorSettings, instances?: number): Hint[] {
  const declaration = type.source?.declaration;
  if (!declaration || hasOnlyStaticMembers(type)) return [];
  const hints: Hint[] = [];
  if (settings.classHints) {
    hints.push({
      offset: placeOfClassHint(unit, declaration),
      label: classLabel(type, instances),
      subject: declaration.nameSpan,
    });
  }
  const fields = settings.fieldHints && type.layout ? writtenFields(type, type.layout) : [];
  fields.forEach((field, at) => {
    const { statement, nameSpan } = field.declaration;
    const isAlone = [fields[at - 1], fields[at + 1]].every((other) => other?.declaration.statement !== statement);
    const offset = placeOfFieldHint(unit, field.declaration, isAlone);
    hints.push({ offset, label: fieldLabel(type, field), subject: nameSpan });
  });
  return hints;
}

function hintsIn(context: ServerContext, { textDocument: { uri }, range }: InlayHintParams): InlayHint[] {
  const file = context.fileOf(uri);
  const settings = context.settingsFor(file);
  if (!settings.classHints && !settings.fieldHints) return [];
  const { unit, classes } = context.service.layoutsOf(file);
  if (!unit) return [];
  const { start, end } = spanOf(unit, range);
  const lines = linesOf(unit);
  return classes
    .filter(({ source }) => source && source.declaration.span.end >= start && source.declaration.nameSpan.start <= end)
    .flatMap((type) => hintsOfClass(type, unit, settings, context.instances?.get(type.name)))
    .filter(({ offset }) => start <= offset && offset <= end)
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, label, subject }) => ({
      position: lines.positionAt(offset),
      label,
      paddingLeft: true,
      paddingRight: subject.start === subject.end || undefined,
      data: { uri, position: lines.positionAt(subject.start) } satisfies HintData,
    }));
}

export function registerHints(context: ServerContext): void {
  context.onRequest(InlayHintRequest.method, (params: InlayHintParams) => hintsIn(context, params));
  context.onRequest(InlayHintResolveRequest.method, (hint: InlayHint) => {
    const data = hint.data as HintData | undefined;
    return { ...hint, tooltip: data && hoverAt(context, data.uri, data.position)?.contents };
  });
}
