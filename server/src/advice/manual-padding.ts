import { memo } from "../caching";
import { tokenize } from "../java/tokens/lexer";
import type { ClassLayout } from "../resolve/class-layout";
import type { ResolvedField } from "../resolve/resolved-class";
import type { VmField } from "../vm/types";
import { classAround } from "./source/file-code";

/** A stretch of a hierarchy's declarations: either fields that only take up room, or the real ones between those. */
export interface Stretch {
  readonly isPadding: boolean;
  readonly fields: readonly ResolvedField[];
  /** Of the fields' slots. */
  readonly bytes: number;
}

/** How a field's name reads: `padding` by convention, the stem of a numbered series such as `lp1`, or neither. */
type Naming = string | undefined;

const PADDING = "padding";
const SAYS_PADDING =
  /^[_$]*(?:(?:pad|padding|fill|filler|plug|unused|dummy|spacer)(?:_?\d+[a-f]?|[A-Z_]\w*)?|\w*(?:[pP]ad|[pP]adding|PAD|PADDING)_?\d+[a-f]?)$/;
const CONVENTIONAL = /^[_$]*(?:[pqrb]_?\d+[a-f]?|[pq][a-f])$/;
const NUMBERED = /^([_$a-zA-Z]+)\d+[a-f]?$/;
const FILLING_TYPES = new Set(["long", "int", "short", "byte", "boolean", "Object", "java.lang.Object"]);
/** Half the usual cache line. Fewer bytes are more likely data with short names. */
const LEAST_BYTES = 32;
/** A series with any other name must come near a whole line. */
const LEAST_UNNAMED_BYTES = 48;
const MOST_ENCLOSED_FIELDS = 2;
const ASSIGNS = /^(?:[-+*/%&|^]?=|\+\+|--)$/;

const known = new WeakMap<ClassLayout, readonly Stretch[]>();

/**
 * All declared fields from the top of the hierarchy down, or none if there is no hand-written padding among them.
 * It depends only on the text of the class and its ancestors.
 */
export function stretchesOf(type: ClassLayout): readonly Stretch[] {
  return memo(known, type, () => {
    const fields = type.chain.flatMap((level) => level.fields.filter((field) => field.origin === "source"));
    if (!type.layout || !fields.some(namingOf)) return [];
    const slots = new Map(type.layout.fields.map(({ field, size }) => [field, size]));
    const bytesOf = (run: readonly VmField[]): number => run.reduce((sum, field) => sum + (slots.get(field) ?? 0), 0);
    const padding = new Set(paddingRuns(type, fields, bytesOf).flat());
    if (padding.size === 0) return [];
    return runsOf(fields, (field) => padding.has(field)).map(({ key, run }) => ({
      isPadding: key,
      fields: run,
      bytes: bytesOf(run),
    }));
  });
}

/** The fields, inherited ones included, that are there only to keep others on cache lines of their own. */
export function handPaddingOf(type: ClassLayout): ReadonlySet<VmField> {
  return new Set(stretchesOf(type).flatMap(({ isPadding, fields }) => (isPadding ? fields : [])));
}

export function declaresPadding(type: ClassLayout): boolean {
  const padding = handPaddingOf(type);
  return type.chain.at(-1)?.fields.some((field) => padding.has(field)) ?? false;
}

function paddingRuns(
  type: ClassLayout,
  fields: readonly ResolvedField[],
  bytesOf: (run: readonly VmField[]) => number,
): ResolvedField[][] {
  const candidates = runsOf(fields, namingOf).filter(
    ({ key, run }) =>
      key !== undefined && bytesOf(run) >= (key === PADDING ? LEAST_BYTES : LEAST_UNNAMED_BYTES) && !holdsData(run),
  );
  const filling = new Set(candidates.flatMap(({ run }) => run));
  const stretches = runsOf(fields, (field) => filling.has(field));
  // A series such as `a1` to `a7` may be data, unless the class shows that it cares about cache lines.
  const isDeliberate =
    candidates.some(({ key }) => key === PADDING) ||
    type.chain.some(({ name }) => /Pad(?:ded|ding)?(?![a-z])/.test(name)) ||
    fields.some((field) => field.isVolatile && !filling.has(field)) ||
    stretches.slice(1, -1).some(({ key, run }) => !key && run.length <= MOST_ENCLOSED_FIELDS);
  return isDeliberate ? candidates.map(({ run }) => run) : [];
}

function namingOf(field: ResolvedField): Naming {
  if (SAYS_PADDING.test(field.name)) return PADDING;
  const naming = CONVENTIONAL.test(field.name) ? PADDING : NUMBERED.exec(field.name)?.[1];
  // The type as written, since resolving it may read other files.
  return naming && FILLING_TYPES.has(field.source?.declaration.type.name ?? field.type) ? naming : undefined;
}

function runsOf<Key>(
  fields: readonly ResolvedField[],
  keyOf: (field: ResolvedField) => Key,
): { key: Key; run: ResolvedField[] }[] {
  const runs: { key: Key; run: ResolvedField[] }[] = [];
  for (const field of fields) {
    const [key, last] = [keyOf(field), runs.at(-1)];
    if (last && last.key === key) last.run.push(field);
    else runs.push({ key, run: [field] });
  }
  return runs;
}

/** Padding may be read, to keep a tool from removing it, but only data is written. */
function holdsData(run: readonly ResolvedField[]): boolean {
  const sources = run.flatMap((field) => field.source ?? []);
  if (sources.some(({ declaration }) => declaration.isRecordComponent)) return true;
  const names = new Set(run.map((field) => field.name));
  const declaredAt = new Set(sources.map(({ declaration }) => declaration.nameSpan.start));
  const owners = new Map(sources.map(({ unit, declaration }) => [classAround(unit, declaration.nameSpan), unit]));
  return [...owners].some(([owner, unit]) => {
    const { texts, starts } = tokenize(unit.text, owner?.body ?? { start: 0, end: unit.text.length });
    const written = texts.filter(
      (token, index) => names.has(token) && ASSIGNS.test(texts[index + 1] ?? "") && !declaredAt.has(starts[index] ?? 0),
    );
    return new Set(written).size * 2 > names.size;
  });
}

/** False where names alone rule padding out, so that no method's statements were looked at. */
export function mayHavePadding(type: ClassLayout): boolean {
  return type.chain.some(({ fields }) => fields.some(namingOf));
}
