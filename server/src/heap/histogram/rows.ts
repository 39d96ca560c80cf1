import type { Layout, Profile } from "../../vm/types";
import type { ClassTotal, LayoutLookup } from "../heap";
import { CLASS, isGenerated, isPlatforms, STACK_CHUNK } from "../names";

/** A `Class` also holds its static fields, and a `StackChunk` a virtual thread's frames. */
const VARIABLE_SIZE = new Set([CLASS, STACK_CHUNK]);
const FILLER = /^L?jdk\.internal\.vm\.Filler(?:Element\[\]|Array;?|Object)$/;

export type Row = ClassTotal &
  (
    | /** A `foreign` class is of a VM's own library, which is not OpenJDK's. */
      { readonly kind: "array" | "filler" | "generated" | "unknown" | "foreign" }
      /** A `different` class has another size in the histogram than we give it. */
    | { readonly kind: "known" | "variable" | "different"; readonly layout: Layout }
  );

export function classify(row: ClassTotal, profile: Profile, lookUp: LayoutLookup): Row {
  if (FILLER.test(row.name)) return { ...row, kind: "filler" };
  if (row.name.endsWith("[]")) return { ...row, kind: "array" };
  if (isGenerated(row.name)) return { ...row, kind: "generated" };
  const layout = lookUp(row.name, profile)?.layout;
  if (layout && VARIABLE_SIZE.has(row.name)) return { ...row, kind: "variable", layout };
  if (layout && layout.size * row.instances === row.bytes) return { ...row, kind: "known", layout };
  if (profile.id === "openj9" && (isPlatforms(row.name) || /^(com\.ibm\.(oti|jit|lang)|openj9)\./.test(row.name)))
    return { ...row, kind: "foreign" };
  return layout ? { ...row, kind: "different", layout } : { ...row, kind: "unknown" };
}
