import { decodeModifiedUtf8 } from "../../classfile/constant-pool";
import { javaName } from "../names";
import { IdTable } from "./id-table";
import type { ClassRecord } from "./records";
import { KIND_OF_TYPE, TYPE, type Window } from "./window";

const DEEPEST_HIERARCHY = 1000;

export interface DumpField {
  readonly name: string;
  readonly type: number;
}

export interface StaticField extends DumpField {
  /** For a reference, its address. */
  readonly value: number;
}

/** What a class's own record says. */
export interface Definition {
  readonly superclass: DumpClass | undefined;
  /** True on Android alone. */
  readonly size: number;
  readonly statics: readonly StaticField[];
  /** In the order of the values, which on some JDKs is the reverse of the source's. */
  readonly fields: readonly DumpField[];
}

/** A class or an array type of a dump, with the count of its objects. */
export class DumpClass {
  definition: Definition | undefined = undefined;
  instances = 0;
  /** Of all instances together: the bytes of their values in the dump, or the elements of arrays. */
  length = 0;
  /** How many arrays have each `likeLength`. */
  lengths: Float64Array | undefined = undefined;
  /** The least distance from an instance to the next object of the dump, and how often it was met. */
  leastDistance = Infinity;
  atLeastDistance = 0;

  constructor(
    /** Its place in `ClassTable.all`. */
    readonly index: number,
    readonly name: string,
    /** The type of its elements, or 0 if it is no array. */
    readonly element: number,
  ) {}

  /** Itself, then its ancestors. `undefined` if the record of one is missing. */
  lineage(): DefinedClass[] | undefined {
    const lineage: DumpClass[] = [this];
    for (let type = this.definition?.superclass; type; type = type.definition?.superclass) {
      if (lineage.push(type) > DEEPEST_HIERARCHY) return undefined;
    }
    return lineage.every((type): type is DefinedClass => type.definition !== undefined) ? lineage : undefined;
  }
}

export type DefinedClass = DumpClass & { readonly definition: Definition };

/** The names and classes of a dump. They go by id, since class loaders repeat names. */
export class ClassTable {
  readonly all: DumpClass[] = [];
  /** Stands for every class that the dump does not name. */
  readonly unnamed = this.create("(unnamed)", 0);
  private readonly primitiveArrays = KIND_OF_TYPE.map((kind, type) =>
    type === TYPE.reference ? this.create("(unnamed)[]", type) : this.create(`${kind}[]`, type),
  );
  private readonly classIds = new IdTable();
  private readonly byId: DumpClass[] = [];
  private readonly nameIds = new IdTable();
  /** Most names are of methods, and are never decoded. Name `n` lies between `nameEnds[n]` and the next. */
  private nameBytes = Buffer.allocUnsafe(2 ** 20);
  private readonly nameEnds = [0];

  constructor(private readonly window: Window) {}

  addName(idAt: number, start: number, end: number): void {
    const { window, nameEnds } = this;
    if (this.nameIds.add(window.high(idAt), window.low(idAt)) < nameEnds.length - 1) return;
    const used = nameEnds.at(-1)!;
    if (used + end - start > this.nameBytes.length)
      this.nameBytes = Buffer.concat([this.nameBytes], 2 * this.nameBytes.length);
    nameEnds.push(used + window.bytes.copy(this.nameBytes, used, start, end));
  }

  load(idAt: number, nameAt: number): void {
    const { window } = this;
    if (this.classIds.add(window.high(idAt), window.low(idAt)) < this.byId.length) return;
    // A hidden class is `A$$Lambda+0x1` here, and `A$$Lambda/0x1` to the program and in a histogram.
    const name = javaName(this.nameAt(nameAt).replaceAll("/", ".").replace("+0x", "/0x"));
    this.byId.push(this.create(name, name.endsWith("[]") ? TYPE.reference : 0));
  }

  define({ idAt, superclassAt, size, statics, fields }: ClassRecord): DumpClass {
    const { window } = this;
    const type = this.find(idAt);
    if (!type) return this.unnamed;
    type.definition ??= {
      superclass: window.address(superclassAt) === 0 ? undefined : this.ofInstance(superclassAt),
      size,
      statics: statics.map(({ nameAt, type }) => ({
        name: this.nameAt(nameAt),
        type,
        value: window.value(type, nameAt + window.idSize + 1),
      })),
      fields: fields.map(({ nameAt, type }) => ({ name: this.nameAt(nameAt), type })),
    };
    return type;
  }

  ofInstance(classAt: number): DumpClass {
    const type = this.find(classAt);
    return type?.element === 0 ? type : this.unnamed;
  }

  ofArray(element: number, classAt: number): DumpClass {
    const type = element === TYPE.reference ? this.find(classAt) : undefined;
    return type?.element === element ? type : this.primitiveArrays[element]!;
  }

  /** The first of that name with a record. The JDK's own classes are loaded once. */
  named(name: string): DefinedClass | undefined {
    return this.all.find((type): type is DefinedClass => type.name === name && type.definition !== undefined);
  }

  staticValue(className: string, field: string): number | undefined {
    return this.named(className)?.definition.statics.find(({ name }) => name === field)?.value;
  }

  private find(idAt: number): DumpClass | undefined {
    const number = this.classIds.find(this.window.high(idAt), this.window.low(idAt));
    return number < 0 ? undefined : this.byId[number];
  }

  private create(name: string, element: number): DumpClass {
    const type = new DumpClass(this.all.length, name, element);
    this.all.push(type);
    return type;
  }

  private nameAt(at: number): string {
    const number = this.nameIds.find(this.window.high(at), this.window.low(at));
    if (number < 0) return "(unnamed)";
    return decodeModifiedUtf8(this.nameBytes, this.nameEnds[number]!, this.nameEnds[number + 1]!);
  }
}
