import { HoverRequest, type HoverParams, type MarkupContent, type Position, type Range } from "vscode-languageserver";
import type { FileLayouts } from "../../resolve/class-layout";
import { thingAt, type NamedThing } from "../../service/subjects";
import { useAt } from "../../service/uses";
import type { ServerContext } from "../context";
import { arrayHover } from "./array-hover";
import { classHover } from "./class-hover";
import { fieldHover } from "./field-hover";
import type { Markup } from "./markup";
import { useHover } from "./use-hover";
import { offsetOf, rangeOf } from "../ranges";

interface LayoutHover {
  readonly contents: MarkupContent;
  readonly range: Range;
}

/** For a class or an instance field where it is declared or used, or an array creation. */
export function hoverAt(context: ServerContext, uri: string, position: Position): LayoutHover | undefined {
  const layouts = context.service.layoutsOf(context.fileOf(uri));
  const { unit } = layouts;
  if (!unit) return undefined;
  const offset = offsetOf(unit, position);
  const thing = thingAt(layouts, offset);
  if (thing) return { contents: hoverOn(context, layouts, thing).content, range: rangeOf(unit, thing.span) };
  const use = context.settingsFor(layouts.file).hoverAtUses ? useAt(context.service, layouts.file, offset) : undefined;
  const markup = use && useHover(context, layouts, use);
  return markup && { contents: markup.content, range: rangeOf(unit, use.span) };
}

function hoverOn(context: ServerContext, layouts: FileLayouts, thing: NamedThing): Markup {
  switch (thing.kind) {
    case "class":
      return classHover(context, layouts, thing.type);
    case "field":
      return fieldHover(context, layouts, thing.type, thing.field);
    case "array":
      return arrayHover(context, layouts.file, thing.array);
  }
}

export function registerHover(context: ServerContext): void {
  context.onRequest(HoverRequest.method, ({ textDocument: { uri }, position }: HoverParams) => {
    const isOn = context.settingsFor(context.fileOf(uri)).hover;
    return (isOn && hoverAt(context, uri, position)) || null;
  });
}
