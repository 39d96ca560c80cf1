import { InputError } from "../errors";
import { LIMITS } from "../limits";
import type { ByteReader } from "./byte-reader";
import { listIn, type Attributes } from "./class-structure";
import type { ConstantPool } from "./constant-pool";

export interface CompiledAnnotation {
  readonly descriptor: string;
  /** The constant that holds the first element, where that is a string. */
  readonly textIndex: number | undefined;
}

/** The annotations that a VM sees: those retained at run time. */
export function readAnnotations(attributes: Attributes, pool: ConstantPool): CompiledAnnotation[] {
  return listIn(attributes, "RuntimeVisibleAnnotations", (reader) => ({
    descriptor: pool.text(reader.u2()),
    textIndex: readElements(reader, 0)[0],
  }));
}

function readElements(reader: ByteReader, depth: number): (number | undefined)[] {
  return reader.list(() => {
    reader.skip(2);
    return readValue(reader, depth);
  });
}

/** Passes over one element value (JVMS 4.7.16.1), and returns its constant if it is a string. */
function readValue(reader: ByteReader, depth: number): number | undefined {
  if (depth > LIMITS.nestingDepth) throw new InputError(`its annotations nest over ${LIMITS.nestingDepth} deep`);
  const tag = String.fromCharCode(reader.u1());
  if (tag === "s") return reader.u2();
  if (tag === "[") reader.list(() => readValue(reader, depth + 1));
  else reader.skip(tag === "e" ? 4 : 2);
  if (tag === "@") readElements(reader, depth + 1);
  return undefined;
}
