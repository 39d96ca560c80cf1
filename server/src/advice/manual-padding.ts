import { tokenize } from "../java/tokens/lexer";
import type { ResolvedField } from "../resolve/resolved-class";
import type { Specimen } from "./specimen";

/** A stretch of a hierarchy's declarations: either fields that only take up room, or the real ones between those. */
export interface Stretch {
  readonly isPadding: boolean;
  readonly fields: ResolvedField[];
}

const PADDING_NAME =
  /^[_$]*(?:[pqrb]_?\d+[a-f]?|(?:pad|padding|fill|filler|plug|unused|dummy)(?:_?\d+[a-f]?|[A-Z_]\w*)?|\w+Pad(?:ding)?_?\d+)$/;
/** Half the usual cache line. Fewer bytes are more likely data with short names. */
const LEAST_BYTES = 32;
const ASSIGNS = /^(?:[-+*/%&|^]?=|\+\+|--)$/;

/** All declared fields from the top of the hierarchy down. Empty if there is no hand-written padding among them. */
export function stretchesOf(specimen: Specimen): Stretch[] {
  const fields = specimen.subject.chain.flatMap((level) => level.fields.filter((field) => field.origin === "source"));
  const runs = grouped(fields, (field) => PADDING_NAME.test(field.name));
  const padding = new Set(
    runs.filter((run) => run.isPadding && isPadding(specimen, run.fields)).flatMap((run) => run.fields),
  );
  return padding.size === 0 ? [] : grouped(fields, (field) => padding.has(field));
}

export function declaresPadding(specimen: Specimen): boolean {
  return stretchesOf(specimen).some(
    ({ isPadding, fields }) => isPadding && fields.some((field) => specimen.declared.includes(field)),
  );
}

export function bytesOf(specimen: Specimen, fields: readonly ResolvedField[]): number {
  return fields.reduce((sum, field) => sum + specimen.slotOf(field), 0);
}

function grouped(fields: readonly ResolvedField[], isPadding: (field: ResolvedField) => boolean): Stretch[] {
  const stretches: Stretch[] = [];
  for (const field of fields) {
    const last = stretches.at(-1);
    if (last?.isPadding === isPadding(field)) last.fields.push(field);
    else stretches.push({ isPadding: isPadding(field), fields: [field] });
  }
  return stretches;
}

function isPadding(specimen: Specimen, run: readonly ResolvedField[]): boolean {
  return bytesOf(specimen, run) >= LEAST_BYTES && !holdsData(run);
}

/** Padding may be read, to keep a tool from removing it, but only data is written. */
function holdsData(run: readonly ResolvedField[]): boolean {
  if (run.some((field) => field.source?.declaration.isRecordComponent)) return true;
  const names = new Set(run.map((field) => field.name));
  const declaredAt = new Set(run.map((field) => field.source?.declaration.nameSpan.start));
  const texts = new Set(run.map((field) => field.source?.unit.text ?? ""));
  return [...texts].some((text) => {
    const tokens = tokenize(text, { start: 0, end: text.length });
    const written = tokens.texts.filter(
      (token, index) =>
        names.has(token) && ASSIGNS.test(tokens.texts[index + 1] ?? "") && !declaredAt.has(tokens.starts[index]),
    );
    return new Set(written).size * 2 > names.size;
  });
}
