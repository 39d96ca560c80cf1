import type { FieldFacts } from "../heap/facts";
import type { ResolvedField } from "../resolve/resolved-class";
import type { Primitive, VmField } from "../vm/types";
import { grouped } from "../words";
import { probe, type Specimen } from "./specimen";
import { aKind, bytes, fieldNames, nameOf } from "./wording";

/** A way to hold the same data in a smaller object. */
export interface Packing {
  /** A sentence that names the change and both sizes. */
  readonly advice: string;
  readonly savedBytes: number;
  readonly isByHand: true;
}

interface Change {
  /** Begins a sentence: `Packing 'a' and 'b' into one byte`. */
  readonly action: string;
  readonly fields: readonly VmField[];
}

const BITS: Partial<Record<VmField["kind"], number>> = { boolean: 1, byte: 8, short: 16, int: 32, long: 64 };
const NARROW_FIRST = ["byte", "short", "int"] as const;
/** A number is asked for no more than this share of its bits. */
const SPARE_SHARE = 1 / 4;

/** The gentlest change that makes the class smaller and leaves it its data. `facts` are the heap's, by field. */
export function packingOf(specimen: Specimen, facts?: ReadonlyMap<string, FieldFacts>): Packing | undefined {
  const { declared, layout, subject } = specimen;
  // Fields that threads write on their own cannot share a word.
  const movable = declared.filter((field) => !field.isVolatile && field.contendedGroup === undefined);
  const changes = [...narrowings(declared, facts), ...flagWords(declared, movable), ...spareBits(declared, movable)];
  for (const { action, fields } of changes) {
    const { size } = specimen.layOutDeclaring(fields);
    const advice = `${action} takes ${nameOf(subject)} from ${layout.size} to ${bytes(size)}.`;
    if (size < layout.size) return { advice, savedBytes: layout.size - size, isByHand: true };
  }
  return undefined;
}

/** Only a heap shows that a narrower type is enough. */
function narrowings(declared: readonly ResolvedField[], facts?: ReadonlyMap<string, FieldFacts>): Change[] {
  return declared.flatMap((field) => {
    const { min, max } = facts?.get(field.name) ?? {};
    // A field that the run never set says nothing about its range.
    if (min === undefined || max === undefined || min === max) return [];
    const fits = (kind: Primitive): boolean =>
      bitsOf({ kind }) < bitsOf(field) && Math.max(-min - 1, max) < 2 ** (bitsOf({ kind }) - 1);
    return NARROW_FIRST.filter(fits)
      .reverse()
      .map((kind) => ({
        action: `On the loaded heap '${field.name}' lies between ${grouped(min)} and ${grouped(max)}. Making it ${aKind(kind)}`,
        fields: declared.map((each) => (each === field ? { ...field, kind } : each)),
      }));
  });
}

function flagWords(declared: readonly VmField[], movable: readonly VmField[]): Change[] {
  const flags = movable.filter(({ kind }) => kind === "boolean");
  const kind = NARROW_FIRST.find((each) => bitsOf({ kind: each }) >= flags.length);
  if (flags.length < 2 || !kind) return [];
  const fields = declared.flatMap((field) => (field === flags[0] ? probe(kind) : flags.includes(field) ? [] : field));
  return [{ action: `Packing ${fieldNames(flags)} into the bits of one ${kind}`, fields }];
}

/** The flags, or else one byte, move into a wider number. */
function spareBits(declared: readonly VmField[], movable: readonly VmField[]): Change[] {
  const flags = movable.filter(({ kind }) => kind === "boolean");
  const byte = movable.findLast(({ kind }) => kind === "byte");
  const choices = [flags.slice(-1), flags, byte ? [byte] : []].filter((guests) => guests.length > 0);
  return choices.flatMap((guests) => {
    const bits = guests.reduce((sum, guest) => sum + bitsOf(guest), 0);
    const hosts = movable.filter((field) => !guests.includes(field) && bitsOf(field) * SPARE_SHARE >= bits);
    const room = bits === 1 ? "a spare bit" : `${bits} spare bits`;
    const action = `Keeping ${fieldNames(guests)} in ${room} of ${fieldNames(hosts.slice(0, 3), "or")}`;
    return hosts.length > 0 ? { action, fields: declared.filter((field) => !guests.includes(field)) } : [];
  });
}

function bitsOf({ kind }: Pick<VmField, "kind">): number {
  return BITS[kind] ?? 0;
}
