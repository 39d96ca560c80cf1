import { InputError } from "../errors";
import type { LaidOutArray } from "../report/array-report";
import type { ResolvedClass } from "../resolve/resolved-class";
import { findClass } from "../resolve/symbols/scope";
import { SourceClass } from "../resolve/symbols/source-class";
import { kindOfType } from "../vm/placement";
import { binaryNameOf } from "./class-search";
import type { LayoutService } from "./layout-service";

/** An array on the profile that applies to a file or folder. Only with value classes does the elements' class matter. */
export function arrayOf(service: LayoutService, near: string | undefined, type: string, length: number): LaidOutArray {
  const profile = service.profileFor(near);
  const kind = kindOfType(type);
  const mayBeFlat = profile.previewBuild !== undefined && kind === "reference" && !/^reference$|\]$/.test(type);
  const { chain, reasons } = mayBeFlat ? valueClassOf(service, near, type.replace(/<.*/, "")) : { reasons: [] };
  return { type, profile, reasons, array: profile.layOutArray(kind, length, chain) };
}

function valueClassOf(
  service: LayoutService,
  near: string | undefined,
  written: string,
): { chain?: ResolvedClass["chain"]; reasons: string[] } {
  try {
    const found =
      importedClass(service, near, written) ??
      service.layoutOfClass(written, near) ??
      service.layoutOfClass(binaryNameOf(service, written, near), near);
    if (!found?.chain.at(-1)?.value) return { reasons: [] };
    return { chain: found.chain, reasons: found.reasons.map(({ message }) => message) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { reasons: [`${written} is assumed to be no value class. ${error.message}`] };
  }
}

/** The class that the name stands for in that source file. */
function importedClass(service: LayoutService, near: string | undefined, written: string): ResolvedClass | undefined {
  const first = near?.endsWith(".java") ? service.layoutsOf(near).classes[0] : undefined;
  const symbol = first?.symbol instanceof SourceClass ? findClass(first.symbol.scope, written, "workspace") : undefined;
  return symbol && first?.resolver.resolve(symbol);
}
