import { lazy } from "../caching";
import type { JavaType } from "../resolve/generics";
import type { ResolvedField } from "../resolve/resolved-class";
import type { FlatValue } from "../vm/types";
import type { FieldReader, Making } from "./fields";
import type { Part } from "./rules";
import type { Scales } from "./scales";
import { NO_BYTES, type FootprintNode, type Held, type Split } from "./tree";

// measure.ts goes from place to place, and filling.ts says what is at each.

/** Where objects are held: a field, or the elements, keys or values of something. */
export interface Place extends Pick<FootprintNode, "name" | "role" | "source"> {
  /** From its holder: `.name` or `[]`. */
  readonly step: string;
  /** For each holder. */
  readonly times: number;
  readonly declared: () => JavaType;
  readonly making: () => Making | undefined;
  readonly field?: { readonly owner: JavaType; readonly field: ResolvedField };
  readonly flat?: FlatValue;
}

/** One object at a place. */
export interface Filling {
  readonly held: Held;
  readonly split: Split;
  readonly parts: readonly (Part & { readonly split: Split })[];
  readonly places: readonly Place[];
  /** Clauses on the class and the size that were assumed. */
  readonly taken: readonly string[];
  /** Clauses on whatever else is not known. */
  readonly doubts: readonly string[];
}

export interface Tools {
  readonly scales: Scales;
  readonly fields: FieldReader;
  /** Throws an `InputError` for a name that it does not know. */
  readonly typeNamed?: (written: string) => JavaType;
}

export function nothingAt(type: JavaType, state: Held["state"], doubt?: string): Filling {
  const held = { type, className: type.name + "[]".repeat(type.dimensions), state };
  return { held, split: NO_BYTES, parts: [], places: [], taken: [], doubts: doubt ? [doubt] : [] };
}

export function rootPlace(type: JavaType): Place {
  return { step: "", name: "", role: "root", times: 1, declared: () => type, making: () => undefined };
}

/** `levels` runs from the object's class up to the one that declares the field. */
export function fieldPlace(
  field: ResolvedField,
  levels: readonly JavaType[],
  reader: FieldReader,
  flat?: FlatValue,
): Place {
  const owner = levels.at(-1) as JavaType;
  return {
    step: `.${field.name}`,
    name: field.name,
    role: "field",
    source: field.source,
    times: 1,
    declared: lazy(() => reader.typeOf(field, owner)),
    making: lazy(() => reader.makingOf(field, levels)),
    field: { owner, field },
    flat,
  };
}

/** `making` is that of the holder. */
export function contentPlace(step: string, name: string, times: number, declared: JavaType, making?: Making): Place {
  const elements = making?.elements && { ...making.elements, maker: making.maker };
  return { step, name, role: "content", times, declared: () => declared, making: () => elements };
}
