import { memo } from "../../caching";
import type { FieldKind, Gap, Layout, PlacedField, VmField } from "../../vm/types";
import { withoutPackage } from "../../words";
import { isWorthPacking, nameSpanOf, weighed, type Examination, type Observation } from "../examination";
import { probe, type Specimen } from "../specimen";
import { aKind, bytes, capitalized, nameOf, sentences } from "../wording";

interface Hole extends Gap {
  /** Absent after the header. */
  readonly previous?: PlacedField;
  readonly next: PlacedField;
}

interface Filler {
  readonly kind: FieldKind;
  /** Who can declare it. */
  readonly owner: "class" | "superclass";
  /** In the class itself: it fits only if it is declared just before the field that follows the hole. */
  readonly mustPrecede: boolean;
}

const FILLERS = [
  ["int", 4],
  ["short", 2],
  ["byte", 1],
] as const;

/** Holes of this size and more take a severity that the user sets for the code. */
const USUAL_WARNING_BYTES = 4;

/** Every hole is marked. The way to a smaller object is told on the largest, unless another finding has told one. */
export function paddingHole(examination: Examination, isTold: boolean): Observation[] {
  const { specimen, options, reordering, packing } = examination;
  if (!isWorthPacking(specimen)) return [];
  const holes = ownHoles(specimen);
  if (holes.length === 0) return [];
  const largest = holes.reduce((a, b) => (b.size > a.size ? b : a));
  const better = reordering();
  const remedy = better
    ? { advice: `Another field order saves ${bytes(better.savedBytes)}.`, savedBytes: better.savedBytes }
    : specimen.subject.isAbstract
      ? undefined
      : packing();
  const noOrder = specimen.declared.length > 1 && `No other field order makes ${nameOf(specimen.subject)} smaller.`;
  // A class with a thousand holes has only a few shapes of hole, and each trial lays out all its fields.
  const fillers = new Map<string, Filler | undefined>();
  return holes.map((hole) => {
    const shape = String([
      hole.offset % 8,
      hole.size,
      hole.previous?.owner,
      hole.next.field.contendedGroup !== undefined,
    ]);
    const subclassesFillIt = specimen.subject.isAbstract && isOpenToSubclasses(specimen, hole);
    const told = hole === largest && !isTold ? remedy : undefined;
    const weight = weighed(examination, told);
    const isLarge = !subclassesFillIt && hole.size >= (options.holeWarningBytes ?? USUAL_WARNING_BYTES);
    const isBySize = options.holeWarningBytes !== undefined;
    const filler = memo(fillers, shape, () => largestFiller(specimen, hole));
    return {
      span: nameSpanOf(specimen, hole.next.field) ?? nameSpanOf(specimen, hole.previous?.field),
      message: sentences(
        `${bytes(hole.size)} of padding before '${hole.next.field.name}': ${causeOf(specimen, hole)}.`,
        !weight.sign && whatFits(specimen, hole, filler),
        subclassesFillIt && "Fields of subclasses can fill it too.",
        told?.advice ?? (better ? remedy?.advice : noOrder),
      ),
      ...weight,
      ...(isBySize && { byDefault: "warning" }),
      fixes: better?.fix && [better.fix],
      atMost: isLarge || (weight.sign && !isBySize) ? undefined : "information",
    };
  });
}

/** What is left of a superclass's hole is reported there. Its tail padding becomes a hole only here. */
function ownHoles(specimen: Specimen): Hole[] {
  const { layout } = specimen;
  const holes = layout.gaps.filter((gap) => gap.kind === "hole");
  if (holes.length === 0) return [];
  const inherited = specimen.layOutParent().gaps.filter((gap) => gap.kind === "hole");
  const endingAt = new Map(layout.fields.map((placed) => [placed.offset + placed.size, placed]));
  const startingAt = new Map(layout.fields.map((placed) => [placed.offset, placed]));
  return holes.flatMap((hole) => {
    const next = startingAt.get(hole.offset + hole.size) ?? layout.fields.find(({ offset }) => offset > hole.offset);
    return next && !inherited.some((gap) => overlap(gap, hole))
      ? [{ ...hole, next, previous: endingAt.get(hole.offset) }]
      : [];
  });
}

function overlap(a: Pick<Gap, "offset" | "size">, b: Gap): boolean {
  return a.offset < b.offset + b.size && b.offset < a.offset + a.size;
}

function causeOf({ subject }: Specimen, { size, previous, next }: Hole): string {
  if (size < next.alignment) return `${aKind(next.field.kind)} is aligned to ${next.alignment} bytes`;
  if (previous && previous.owner !== subject.name) return "this VM does not use the padding at the end of a superclass";
  return `this VM skips them to align ${aKind(next.field.kind)} among its class's own fields`;
}

function largestFiller(specimen: Specimen, hole: Hole): Filler | undefined {
  const { declared, ancestors, level, profile } = specimen;
  const isFree = (layout: Layout): boolean =>
    layout.size <= specimen.layout.size && layout.fields.some((placed) => overlap(placed, hole));
  const nextIndex = declared.findIndex((field) => field === hole.next.field);
  const parent = ancestors.at(-1);

  for (const [kind, size] of FILLERS) {
    if (size > hole.size) continue;
    const added: VmField = probe(kind);
    if (isFree(specimen.layOutDeclaring([...declared, added]))) return { kind, owner: "class", mustPrecede: false };
    if (
      nextIndex >= 0 &&
      isFree(specimen.layOutDeclaring([...declared.slice(0, nextIndex), added, ...declared.slice(nextIndex)]))
    ) {
      return { kind, owner: "class", mustPrecede: true };
    }
    if (parent?.fields.some((field) => field.source)) {
      const widened = { ...parent, fields: [...parent.fields, added] };
      if (isFree(profile.layOut([...ancestors.slice(0, -1), widened, level])))
        return { kind, owner: "superclass", mustPrecede: false };
    }
  }
  return undefined;
}

function whatFits({ ancestors }: Specimen, { next }: Hole, filler: Filler | undefined): string {
  if (!filler) return "No field that this class declares can use it.";
  const where =
    filler.owner === "superclass"
      ? ` declared in ${withoutPackage(ancestors.at(-1)?.name ?? "")}`
      : filler.mustPrecede
        ? ` declared just before '${next.field.name}'`
        : "";
  return `${capitalized(aKind(filler.kind))}${where} would fit there for free.`;
}

function isOpenToSubclasses({ subject, profile }: Specimen, hole: Hole): boolean {
  const fields = Array.from({ length: hole.size }, (_, index) => probe("byte", index));
  return profile
    .layOut([...subject.chain, { name: `${subject.name}$probe`, fields }])
    .fields.some((placed) => overlap(placed, hole));
}
