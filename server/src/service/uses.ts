import type { Span } from "../java/declarations";
import type { ClassLayout } from "../resolve/class-layout";
import { nameUseAt } from "../resolve/name-use";
import type { ResolvedField } from "../resolve/resolved-class";
import type { ClassSymbol } from "../resolve/symbols/class-symbol";
import { SourceClass } from "../resolve/symbols/source-class";
import { unlessTooDeep } from "../resolve/too-deep";
import type { LayoutService } from "./layout-service";

export interface Use {
  readonly span: Span;
  /** For a field, the class that declares it. */
  readonly type: ClassLayout;
  readonly field?: ResolvedField;
  /** The class only qualifies one of its members, as in `Math.max`. */
  readonly isQualifier?: boolean;
}

/** The class or the instance field that a name in a source file refers to, where that is certain. */
export function useAt(service: LayoutService, file: string, offset: number): Use | undefined {
  if (!service.unitOf(file)) return undefined;
  const { file: scope, classes } = service.symbolsOf(file);
  const use = unlessTooDeep(() => nameUseAt(scope, classes, offset));
  const type = use && layoutOfSymbol(service, file, use.symbol);
  if (!type) return undefined;
  if (use.field === undefined) return { span: use.span, type, isQualifier: use.isQualifier };
  const field = type.chain.at(-1)?.fields.find(({ name }) => name === use.field);
  return field && { span: use.span, type, field };
}

/** A local class goes by its place, since the number in its name is known only to the code around it. */
function layoutOfSymbol(service: LayoutService, near: string, symbol: ClassSymbol): ClassLayout | undefined {
  if (!(symbol instanceof SourceClass)) return service.layoutOfClass(symbol.name, near);
  const { start } = symbol.declaration.nameSpan;
  const { unit } = symbol.file;
  if (unit !== service.unitOf(near)) return service.layoutOfClass(symbol.name, near);
  return service.layoutsOf(near).classes.find(({ source }) => source?.declaration.nameSpan.start === start);
}
