import { HoverRequest, type HoverParams, type MarkupContent, type Position, type Range } from "vscode-languageserver";
import { arrayCreationAt } from "../../java/code/array-creations";
import type { Span } from "../../java/declarations";
import type { ServerContext } from "../context";
import { arrayHover } from "./array-hover";
import { classHover } from "./class-hover";
import { fieldHover } from "./field-hover";
import type { Markup } from "./markup";
import { offsetOf, rangeOf, touches } from "../ranges";

interface LayoutHover {
  readonly contents: MarkupContent;
  readonly range: Range;
}

/** For a class's name, an instance field's name where it is declared, or an array creation. */
export function hoverAt(context: ServerContext, uri: string, position: Position): LayoutHover | undefined {
  const layouts = context.service.layoutsOf(context.fileOf(uri));
  const { unit, classes, profile } = layouts;
  if (!unit) return undefined;
  const offset = offsetOf(unit, position);
  const hover = (span: Span, { content }: Markup): LayoutHover => ({ contents: content, range: rangeOf(unit, span) });

  for (const type of classes) {
    const declaration = type.source?.declaration;
    if (!declaration) continue;
    if (touches(declaration.nameSpan, offset)) return hover(declaration.nameSpan, classHover(context, layouts, type));
    const field = type.chain
      .at(-1)
      ?.fields.find(({ source }) => source && touches(source.declaration.nameSpan, offset));
    if (field?.source) return hover(field.source.declaration.nameSpan, fieldHover(context, layouts, type, field));
  }
  const array = arrayCreationAt(unit, offset);
  return array && hover(array.span, arrayHover(context, profile, array));
}

export function registerHover(context: ServerContext): void {
  context.onRequest(HoverRequest.method, ({ textDocument: { uri }, position }: HoverParams) => {
    const isOn = context.settingsFor(context.fileOf(uri)).hover;
    return (isOn && hoverAt(context, uri, position)) || null;
  });
}
