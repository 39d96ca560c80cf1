import { existsSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../../errors";
import type { SourceUnit, Span } from "../../java/declarations";
import { touches } from "../../line-index";
import type { ClassHeading, SourceLocation, Subject } from "../../protocol/view";
import { withoutPackage } from "../../words";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import type { ResolvedField } from "../../resolve/resolved-class";
import { classSeenFrom } from "../../service/subjects";
import type { ServerContext } from "../context";
import { offsetOf, rangeOf } from "../ranges";

export interface Found {
  readonly layouts: FileLayouts;
  readonly type?: ClassLayout;
  /** Where the cursor is in the file's text. */
  readonly offset?: number;
}

/** The file or folder whose settings apply. */
export function scopeOf(context: ServerContext, { uri }: Subject): string | undefined {
  return uri === undefined ? context.folders()[0] : context.fileOf(uri);
}

export function findSubject(context: ServerContext, subject: Subject): Found {
  const { uri, position, className, pinned } = subject;
  const isByName = className !== undefined && (pinned || !position);
  const byName = isByName && classSeenFrom(context.service, scopeOf(context, subject), className);
  if (byName) return byName;
  if (isByName && !pinned) throw new InputError(`${className} has no layout: it is an interface, or was not found.`);
  if (uri === undefined) throw new InputError("Open a Java file first.");
  const file = context.fileOf(uri);
  if (!context.documents.get(uri) && !existsSync(file)) throw new InputError(`${basename(file)} is no longer there.`);
  const layouts = context.service.layoutsOf(file);
  if (isByName) return { layouts };
  const { classes, unit } = layouts;
  const named = classes.find(({ name }) => name === className);
  const offset = unit && position && offsetOf(unit, position);
  // Classes are in the order of the text, so the last one that holds the cursor is the innermost.
  const around = classes.findLast(({ source }) => {
    const spans = source ? [source.declaration.span, source.declaration.nameSpan] : [];
    return offset !== undefined && spans.some((span) => touches(span, offset));
  });
  return { layouts, type: around ?? named ?? classes[0], offset };
}

export function headingOf(context: ServerContext, { name, source }: ClassLayout): ClassHeading {
  const location = source && locationOf(context, source.unit, source.declaration.nameSpan);
  return { name, simpleName: withoutPackage(name), location };
}

export function fieldLocation(
  context: ServerContext,
  { source }: Pick<ResolvedField, "source">,
): SourceLocation | undefined {
  return source && locationOf(context, source.unit, source.declaration.nameSpan);
}

/** Making a URI takes longer than all else that is done for a field. */
const uris = new WeakMap<SourceUnit, string>();

function locationOf(context: ServerContext, unit: SourceUnit, span: Span): SourceLocation {
  const uri = uris.get(unit) ?? context.uriOf(unit.file);
  uris.set(unit, uri);
  return { uri, range: rangeOf(unit, span) };
}
