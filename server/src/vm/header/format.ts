import type { HeaderWord } from "../types";

// All of this is plain data, so that it can be sent as JSON.

export interface BitField {
  readonly name: string;
  /** The number of its lowest bit. */
  readonly shift: number;
  readonly width: number;
  readonly meaning: string;
  /** The bits, highest first, that it has whenever the word is in this state. */
  readonly pattern?: string;
  /** An `address` is stored in place: its low bits are zero, and lent to the fields below it. */
  readonly role?: "hash" | "age" | "address" | "unused";
}

export interface WordState {
  /** `unlocked`, `locked`, `monitor` and so on. Unique within its word. */
  readonly name: string;
  readonly description: string;
  /** Highest first, covering the whole word. */
  readonly fields: readonly BitField[];
}

export interface WordFormat extends HeaderWord {
  readonly description: string;
  /** A word that is always read the same way has one state. */
  readonly states: readonly WordState[];
}

export interface TibSlot {
  /** `5+` for the open end. */
  readonly index: string;
  readonly name: string;
  readonly type: string;
  readonly purpose: string;
}

export interface HeaderFormat {
  /** The header of an ordinary object, by offset. */
  readonly words: readonly WordFormat[];
  /** The name of the word that holds the lock state, which is the one that a pasted word is read as. */
  readonly lockWord: string;
  /** JNode only: the table that the header points to. */
  readonly tib?: readonly TibSlot[];
}

/** A bit field before its position is known. */
export type Bits = Omit<BitField, "shift">;

export function bits(name: string, width: number, meaning: string, role?: BitField["role"]): Bits {
  return { name, width, meaning, ...(role && { role }) };
}

export function unused(width: number): Bits {
  return bits("unused", width, "not used", "unused");
}

/** Bits whose value tells this state from the others. */
export function tag(name: string, pattern: string, meaning: string): Bits {
  return { name, width: pattern.length, meaning, pattern };
}

export function zero({ name, width, meaning }: Bits): Bits {
  return tag(name, "0".repeat(width), meaning);
}

/** `fields` run from the highest bit down to bit 0. Those of no width are left out. */
export function state(name: string, description: string, fields: readonly Bits[]): WordState {
  let shift = fields.reduce((sum, { width }) => sum + width, 0);
  const present = fields.filter(({ width }) => width > 0);
  return { name, description, fields: present.map((field) => ({ ...field, shift: (shift -= field.width) })) };
}

/** A header word that holds one pointer and nothing else. */
export function pointerWord(name: string, offset: number, size: number, description: string): WordFormat {
  const states = [state("always", description, [bits(name, size * 8, description, "address")])];
  return { name, offset, size, description, states };
}
