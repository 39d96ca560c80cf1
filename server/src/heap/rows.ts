import type { ClassLayout } from "../resolve/class-layout";
import type { Layout, Profile } from "../vm/types";
import type { HistogramRow } from "./histogram";

/** Finds a class among the user's files, on their class path or in the JDK, and lays it out. */
export type LayoutLookup = (binaryName: string, profile: Profile) => ClassLayout | undefined;

/** A `Class` also holds its static fields, and a `StackChunk` a virtual thread's frames. */
const VARIABLE_SIZE = new Set(["java.lang.Class", "jdk.internal.vm.StackChunk"]);
const FILLER = /^L?jdk\.internal\.vm\.Filler(?:Element\[\]|Array;?|Object)$/;
/** Lambdas and other classes made at run time have an address or a number after a slash. */
const HIDDEN_CLASS = /\/|\$\$Lambda/;

export type Row = HistogramRow &
  (
    | { readonly kind: "array" | "filler" | "generated" | "unknown" }
    /** A `different` class has another size in the histogram than we give it. */
    | { readonly kind: "known" | "variable" | "different"; readonly subject: ClassLayout; readonly layout: Layout }
  );

export function classify(row: HistogramRow, profile: Profile, lookUp: LayoutLookup): Row {
  if (FILLER.test(row.name)) return { ...row, kind: "filler" };
  if (row.name.endsWith("[]")) return { ...row, kind: "array" };
  if (HIDDEN_CLASS.test(row.name)) return { ...row, kind: "generated" };
  const subject = lookUp(row.name, profile);
  const layout = subject?.layout;
  if (!layout) return { ...row, kind: "unknown" };
  if (VARIABLE_SIZE.has(row.name)) return { ...row, kind: "variable", subject, layout };
  return { ...row, kind: layout.size * row.instances === row.bytes ? "known" : "different", subject, layout };
}
