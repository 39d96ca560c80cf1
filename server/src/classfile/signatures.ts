import type { TypeName, TypeParameter } from "../java/declarations";
import { LIMITS } from "../limits";
import { PRIMITIVE_DESCRIPTORS } from "./descriptors";

// Generic signatures (JVMS 4.7.9.1), read into the form that source gives. A class has its binary name.

export interface SignatureType extends TypeName {
  readonly arguments: readonly SignatureType[];
  /** The name is that of a type parameter. A class of the default package may have the same one. */
  readonly isVariable?: boolean;
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeParameter[];
  /** The superclass, then the interfaces. */
  readonly supertypes: readonly SignatureType[];
}

class Malformed extends Error {}

/** Undefined if it is malformed. */
export function readFieldSignature(signature: string): SignatureType | undefined {
  return whole(signature, (reader) => reader.type());
}

/** Undefined if it is malformed. */
export function readClassSignature(signature: string): ClassSignature | undefined {
  return whole(signature, (reader) => ({
    typeParameters: reader.bracketed(() => reader.typeParameter()),
    supertypes: reader.until("", () => reader.type()),
  }));
}

function whole<Result>(signature: string, read: (reader: SignatureReader) => Result): Result | undefined {
  const reader = new SignatureReader(signature);
  try {
    const result = read(reader);
    return reader.accept("") ? result : undefined;
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

class SignatureReader {
  private position = 0;

  constructor(private readonly text: string) {}

  /** The empty string stands for the end. */
  accept(character: string): boolean {
    if (this.text.charAt(this.position) !== character) return false;
    this.position += character.length;
    return true;
  }

  until<Item>(end: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(end)) items.push(readItem());
    return items;
  }

  bracketed<Item>(readItem: () => Item): Item[] {
    return this.accept("<") ? this.until(">", readItem) : [];
  }

  /** Only the first bound counts, as in erasure. The class bound before it may be empty. */
  typeParameter(): TypeParameter {
    const name = this.name();
    const bounds: SignatureType[] = [];
    while (this.accept(":")) if (this.text[this.position] !== ":") bounds.push(this.type());
    return { name, bound: bounds[0] };
  }

  type(depth = 0): SignatureType {
    let dimensions = 0;
    while (this.accept("[")) dimensions++;
    const tag = this.text.charAt(this.position++);
    const primitive = PRIMITIVE_DESCRIPTORS[tag];
    if (primitive) return { name: primitive, arguments: [], dimensions };
    if ((tag !== "L" && tag !== "T") || depth > LIMITS.nestingDepth) throw new Malformed();
    let name = this.name().replaceAll("/", ".");
    let typeArguments = this.bracketed(() => this.argument(depth + 1));
    while (this.accept(".")) {
      name += `$${this.name()}`;
      typeArguments = this.bracketed(() => this.argument(depth + 1));
    }
    if (!this.accept(";")) throw new Malformed();
    return { name, arguments: typeArguments, dimensions, ...(tag === "T" && { isVariable: true }) };
  }

  private argument(depth: number): SignatureType {
    if (this.accept("+")) return { name: "?", arguments: [this.type(depth)], dimensions: 0 };
    if (this.accept("-")) this.type(depth);
    else if (!this.accept("*")) return this.type(depth);
    return { name: "?", arguments: [], dimensions: 0 };
  }

  private name(): string {
    const start = this.position;
    while (!".;:<>[".includes(this.text.charAt(this.position))) this.position++;
    if (this.position === start) throw new Malformed();
    return this.text.slice(start, this.position);
  }
}
