import type { Heap } from "../heap/heap";
import type { Range } from "../heap/range";
import type { Profile } from "../vm/types";
import { defaultComparison, type ComparedProfile } from "./compare/default-comparison";
import { jsonDocument, vmJson } from "./json";
import type { PathOf } from "./layout-report";
import { profileHeading, textLines } from "./profile-heading";
import { textTable } from "./tables";
import { counted, grouped, percentChange } from "../words";

export interface HeapReportOptions {
  /** The profiles to weigh the heap on. By default: 32-bit, a large heap and compact headers. */
  readonly targets?: readonly ComparedProfile[];
  /** How many classes to list. By default 20 in text, and all in JSON. */
  readonly top?: number;
  readonly pathOf?: PathOf;
}

const USUAL_TOP = 20;

/** One sentence if the histogram's sizes contradict the selected profile. It names the profile that fits. */
export function contradictionOf({ fit, selected }: Heap): string | undefined {
  const contradiction = `The histogram contradicts ${nameOf(selected)}: ${fit.contradicting} of ${fit.checked} sizes differ.`;
  if (!fit.fits) return `${contradiction} No other profile fits either; are these the sources of that program?`;
  if (fit.profile === selected) return undefined;
  return `${contradiction} It fits ${nameOf(fit.profile)}, on which the figures are based.`;
}

export function heapReport(format: "text" | "json", heap: Heap, options: HeapReportOptions = {}): string {
  // Android has another class library, so the same objects would not exist there.
  const usual = (): ComparedProfile[] =>
    defaultComparison(heap.fit.profile).filter(({ profile }, index) => index > 0 && profile.jdkVersion !== undefined);
  const targets = options.targets ?? usual();
  return format === "json" ? json(heap, targets, options) : text(heap, targets, options.top ?? USUAL_TOP);
}

function json(heap: Heap, targets: readonly ComparedProfile[], { top, pathOf }: HeapReportOptions): string {
  const ranking = heap.ranking();
  return jsonDocument(heap.selected, {
    contradicted: contradictionOf(heap) !== undefined,
    fits: heap.fit.fits ? vmJson(heap.fit.profile) : null,
    notes: [contradictionOf(heap) ?? [], notesOn(heap)].flat(),
    instances: total(heap.rows, "instances"),
    bytes: total(heap.rows, "bytes"),
    lostBytes: total(ranking, "lost"),
    lostInArrays: heap.lostInArrays(),
    weights: targets.map(({ title, profile }) => ({ title, vm: vmJson(profile), ...heap.weighOn(profile) })),
    classes: ranking.slice(0, top).map(({ file, line, lost, ...ranked }) => ({
      ...ranked,
      lostBytes: lost,
      file: pathOf?.(file) ?? file,
      line: line ?? null,
    })),
  });
}

function text(heap: Heap, targets: readonly ComparedProfile[], top: number): string {
  const ranking = heap.ranking();
  const [bytes, lost] = [total(heap.rows, "bytes"), total(ranking, "lost")];
  const contradiction = contradictionOf(heap);
  const summary = [
    ...(contradiction ? [contradiction, ""] : []),
    `Heap: ${counted(bytes, "byte")} in ${counted(total(heap.rows, "instances"), "object")}`,
    `Lost to padding in objects: ${counted(lost, "byte")} (${((lost / bytes) * 100).toFixed(1)}% of the heap)`,
    `Lost to padding in arrays: ${between(heap.lostInArrays())} bytes`,
  ];
  const classes = textTable({
    titles: ["LOST", "INSTANCES", "SIZE", "PADDING", "CLASS"],
    alignments: "rrrrl",
    rows: ranking
      .slice(0, top)
      .map((row) => [grouped(row.lost), grouped(row.instances), row.size, row.padding, row.name]),
  });
  const more = ranking.length > top ? `... and ${counted(ranking.length - top, "more class", "more classes")}\n` : "";
  const weighed = targets.map((target) => ({ ...target, ...heap.weighOn(target.profile) }));
  const weights = textTable({
    titles: ["THE SAME HEAP ON", "BYTES", "CHANGE", "RANGE", "PROFILE"],
    alignments: "lrrll",
    rows: weighed.map(({ title, profile, total: range }) => [
      title,
      grouped(range.expected),
      percentChange(bytes, range.expected),
      between(range),
      nameOf(profile),
    ]),
  });
  const estimates = weighed
    .filter(({ estimatedClasses }) => estimatedClasses > 0)
    .map(
      ({ profile, estimatedClasses }) =>
        `On ${nameOf(profile)}, the range rests on estimates for ${counted(estimatedClasses, "class", "classes")}.`,
    );
  const ranges =
    "A range covers what a histogram does not say: arrays' lengths, and the fields of lambdas and the like.";
  const notes = textLines([ranges, ...estimates, ...notesOn(heap)].map((note) => `Note: ${note}`));
  const sections = [
    profileHeading(heap.fit.profile),
    textLines(summary),
    ranking.length > 0 && classes + more,
    weights,
  ];
  return [...sections, notes].filter(Boolean).join("\n");
}

function notesOn(heap: Heap): string[] {
  const about = (kind: string, problem: string): string | undefined => {
    const rows = heap.rows.filter((row) => row.kind === kind);
    const which = `${counted(rows.length, "class", "classes")} with ${counted(total(rows, "bytes"), "byte")}`;
    return rows[0] && `${problem}: ${which}, such as ${rows[0].name}.`;
  };
  return [
    ...heap.histogram.notes,
    about("unknown", "Not found, so not ranked (give their sources, jars or JDK)"),
    about("different", "Not ranked, as their size differs from the layout of the source or jar"),
  ].filter((note) => note !== undefined);
}

/** As it would be typed after `--with`. */
function nameOf({ id, bits, options }: Profile): string {
  return `${id}${bits === 32 ? ":32" : ""} ${options}`.trim();
}

function between({ low, high }: Range): string {
  return low === high ? grouped(low) : `${grouped(low)} to ${grouped(high)}`;
}

function total<Key extends string>(rows: readonly Record<NoInfer<Key>, number>[], key: Key): number {
  return rows.reduce((sum, row) => sum + row[key], 0);
}
