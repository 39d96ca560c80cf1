// Writes heap dumps as HotSpot and ART do, so that tests of the reader need no JDK.

const TYPES = { boolean: 4, char: 5, float: 6, double: 7, byte: 8, short: 9, int: 10, long: 11 };
const SIZES = { boolean: 1, char: 2, float: 4, double: 8, byte: 1, short: 2, int: 4, long: 8 };

const u1 = (value) => Buffer.of(value & 0xff);
const u2 = (value) => Buffer.of(value >> 8, value);
const u4 = (value) => Buffer.of(value >>> 24, value >>> 16, value >>> 8, value);
function u8(value) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(BigInt(value));
  return bytes;
}
const record = (tag, ...parts) => {
  const body = Buffer.concat(parts);
  return Buffer.concat([u1(tag), u4(0), u4(body.length), body]);
};
/** `long id; Object next` as `[type, name]` pairs. */
const declared = (text) => text.split(";").flatMap((field) => (field.trim() ? [field.trim().split(/\s+/)] : []));

export interface DumpMode {
  /** The JDK's version, or `android`. With `none` the dump names no mode. */
  readonly jdk?: number | "android" | "none";
  readonly idSize?: 4 | 8;
  readonly referenceSize?: number;
  readonly arrayBase?: number;
  readonly alignment?: number;
}

/** Objects are referred to by their address, and null is 0. */
export class DumpWriter {
  /** The distance from one object to the next. */
  step: number;
  private readonly mode: Required<DumpMode>;
  private readonly names = new Map<string, number>();
  private readonly classes = new Map<string, { id: number; fields: string[][]; superclass?: string }>();
  private readonly loads: Buffer[] = [];
  private readonly classRecords: Buffer[] = [];
  private readonly objects: Buffer[] = [];
  private next: number;

  constructor({
    jdk = 25,
    idSize = jdk === "android" ? 4 : 8,
    referenceSize = 4,
    arrayBase = 16,
    alignment = 8,
  }: DumpMode = {}) {
    this.mode = { jdk, idSize, referenceSize, arrayBase, alignment };
    this.next = idSize === 8 ? 0x7_0000_0000 : 0x8000_0000;
    this.step = alignment * (jdk === "android" ? 5 : 3);
    const isAndroid = jdk === "android";
    this.define("java.lang.Object", isAndroid ? "Object shadow$_klass_; int shadow$_monitor_" : "", {
      superclass: null,
    });
    const text = isAndroid
      ? "int count; int hash; Object value"
      : jdk === 8
        ? "Object value; int hash"
        : "Object value; byte coder; int hash";
    this.define("java.lang.String", text);
    this.define("java.lang.Integer", "int value");
    this.define("java.lang.Long", "long value");
    this.define("java.util.ArrayList", "int modCount; Object elementData; int size");
    this.define(
      "java.util.HashMap",
      "Object keySet; Object values; Object table; Object entrySet; int size; int modCount; int threshold; float loadFactor",
    );
    this.define("java.util.HashMap$Node", "int hash; Object key; Object value; Object next");
    if (typeof jdk !== "number") return;
    const statics = {
      "int ARRAY_OBJECT_INDEX_SCALE": referenceSize,
      [`${jdk < 25 ? "int" : "long"} ARRAY_BYTE_BASE_OFFSET`]: arrayBase,
    };
    this.define(jdk === 8 ? "sun.misc.Unsafe" : "jdk.internal.misc.Unsafe", "", { statics });
    if (jdk > 8)
      this.define("java.lang.VersionProps", "", { statics: { "Object VERSION_NUMBER": this.string(`${jdk}.0.1`) } });
  }

  /** Defining a name again is what a second class loader does. `size` counts on Android. */
  define(name, fields = "", { superclass = "java.lang.Object", statics = {}, size = 0, id = this.address() } = {}) {
    const { jdk, idSize } = this.mode;
    const own = typeof jdk === "number" && jdk < 21 ? declared(fields).reverse() : declared(fields);
    this.classes.set(name, { id, fields: own, superclass });
    const internal = name
      .replace(/^(.*)\[\]$/, "[L$1;")
      .replaceAll(".", "/")
      .replace("/0x", "+0x");
    this.loads.push(
      record(2, u4(this.loads.length), this.id(id), u4(0), this.name(jdk === "android" ? name : internal)),
    );
    const staticFields = Object.entries(statics).map(([field, value]) => {
      const [type, fieldName] = field.split(" ");
      return Buffer.concat([this.name(fieldName), u1(TYPES[type] ?? 2), this.value(type, value)]);
    });
    const body = [
      ...[
        u1(0x20),
        this.id(id),
        u4(0),
        this.id(this.classes.get(superclass)?.id ?? 0),
        Buffer.alloc(5 * idSize),
        u4(size),
      ],
      ...[u2(0), u2(staticFields.length), ...staticFields, u2(own.length)],
      ...own.flatMap(([type, field]) => [this.name(field), u1(TYPES[type] ?? 2)]),
    ];
    (jdk === "android" ? this.objects : this.classRecords).push(Buffer.concat(body));
    return id;
  }

  /** A field that is left out is 0 or null. */
  object(name, values = {}, id = this.address()) {
    const parts = [];
    for (let type = this.classes.get(name); type; type = this.classes.get(type.superclass)) {
      parts.push(
        ...type.fields.map(([kind, field]) => this.value(kind, Object.hasOwn(values, field) ? values[field] : 0)),
      );
    }
    const body = Buffer.concat(parts);
    this.objects.push(
      Buffer.concat([u1(0x21), this.id(id), u4(0), this.id(this.classes.get(name).id), u4(body.length), body]),
    );
    return id;
  }

  array(element, values: ArrayLike<number>, id = this.address()) {
    const isPrimitive = element in TYPES;
    const type = isPrimitive
      ? u1(TYPES[element])
      : this.id(this.classes.get(`${element}[]`)?.id ?? this.define(`${element}[]`));
    const data = Buffer.isBuffer(values) ? [values] : Array.from(values, (value) => this.value(element, value));
    this.objects.push(
      Buffer.concat([u1(isPrimitive ? 0x23 : 0x22), this.id(id), u4(0), u4(values.length), type, ...data]),
    );
    return id;
  }

  string(text: string) {
    const { jdk } = this.mode;
    const chars = () => Array.from({ length: text.length }, (_, index) => text.charCodeAt(index));
    if (jdk === 8) return this.object("java.lang.String", { value: this.array("char", chars()) });
    const coder = /[\u0100-\uffff]/.test(text) ? 1 : 0;
    const bytes = Buffer.from(text, coder ? "utf16le" : "latin1");
    if (jdk !== "android") return this.object("java.lang.String", { value: this.array("byte", bytes), coder });
    const id = this.address();
    const value = id + (text ? 16 : 8);
    this.object("java.lang.String", { count: text.length, value }, id);
    this.array(coder ? "char" : "byte", coder ? chars() : bytes, value);
    return id;
  }

  list(elements: number[], capacity = elements.length) {
    const slots = Array.from({ length: capacity }, (_, index) => elements[index] ?? 0);
    return this.object("java.util.ArrayList", {
      size: elements.length,
      elementData: this.array("java.lang.Object", slots),
    });
  }

  /** With no slots, it has no table yet. */
  map(entries: number[][], slots: number) {
    const nodes = entries.map(([key, value]) => this.object("java.util.HashMap$Node", { key, value }));
    const table =
      slots &&
      this.array(
        "java.util.HashMap$Node",
        Array.from({ length: slots }, (_, index) => nodes[index] ?? 0),
      );
    return this.object("java.util.HashMap", { size: entries.length, table });
  }

  /** A root, or any other record within the heap. */
  raw(tag: number, ids: number, words = 0) {
    this.objects.push(Buffer.concat([u1(tag), Buffer.alloc(ids * this.mode.idSize + words * 4, 1)]));
  }

  address() {
    return (this.next += this.step);
  }

  /** `shuffle` may put the objects into another order, as a concurrent collector does. */
  bytes({ perSegment = 100, shuffle = (objects: Buffer[]) => objects } = {}) {
    const { jdk, idSize } = this.mode;
    const header = [Buffer.from(`JAVA PROFILE 1.0.${jdk === "android" ? 3 : 2}\0`), u4(idSize), u8(0)];
    const names = [...this.names].map(([name, id]) => record(1, this.id(id), Buffer.from(name)));
    const heap = [...this.classRecords, ...shuffle(this.objects)];
    const segments = [];
    for (let at = 0; at < heap.length; at += perSegment)
      segments.push(record(0x1c, Buffer.concat(heap.slice(at, at + perSegment))));
    const stackTrace = record(5, Buffer.alloc(12));
    return Buffer.concat([...header, ...names, ...this.loads, stackTrace, ...segments, record(0x2c)]);
  }

  private id(value) {
    return this.mode.idSize === 8 ? u8(value) : u4(value);
  }

  private name(text) {
    if (!this.names.has(text)) this.names.set(text, 0x1000 + 8 * this.names.size);
    return this.id(this.names.get(text));
  }

  private value(type, value) {
    if (type !== "float" && type !== "double")
      return { 1: u1, 2: u2, 4: u4, 8: u8 }[SIZES[type]]?.(value) ?? this.id(value);
    const bytes = Buffer.alloc(SIZES[type]);
    if (type === "float") bytes.writeFloatBE(value);
    else bytes.writeDoubleBE(value);
    return bytes;
  }
}

export const ORDER_SOURCE = `package shop;

import java.util.ArrayList;
import java.util.List;

class Order {
    long id;
    String status;
    String note;
    Integer warehouse;
    List<String> tags = new ArrayList<>();
}
`;

/** Orders with 20 statuses and 5 warehouses. 2% have a note, and 25% a tag. */
export function ordersDump(count: number, mode?: DumpMode) {
  const dump = new DumpWriter(mode);
  dump.define("shop.Order", "long id; Object status; Object note; Object warehouse; Object tags");
  const noSlots = dump.array("java.lang.Object", []);
  for (let i = 0; i < count; i++) {
    dump.object("shop.Order", {
      id: 2 ** 40 + i,
      status: dump.string(`secret-${10 + (i % 20)}`),
      note: i % 50 === 0 ? dump.string(`note ${i}`) : 0,
      warehouse: dump.object("java.lang.Integer", { value: 1000 + (i % 5) }),
      tags:
        i % 4 === 0
          ? dump.list([dump.string(`tag ${i}`)], 10)
          : dump.object("java.util.ArrayList", { elementData: noSlots }),
    });
  }
  return dump;
}
