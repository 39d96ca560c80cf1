// Writes class files as JVMS chapter 4 describes them, so that tests of compiled classes need no JDK.

export const u2 = (...values: number[]) => Buffer.from(values.flatMap((value) => [value >> 8, value & 0xff]));
export const u4 = (value: number) => u2(value >>> 16, value & 0xffff);
export const counted = (items: Buffer[]) => Buffer.concat([u2(items.length), ...items]);

export class Constants {
  readonly entries: Buffer[] = [];
  count = 1;
  private readonly indexes = new Map<string, number>();

  text(value: string) {
    // Modified UTF-8 encodes each UTF-16 unit by itself.
    const bytes = value.split("").flatMap((letter) => {
      const unit = letter.charCodeAt(0);
      if (unit > 0 && unit < 0x80) return [unit];
      const last = 0x80 | (unit & 0x3f);
      return unit < 0x800 ? [0xc0 | (unit >> 6), last] : [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), last];
    });
    return this.add(Buffer.concat([Buffer.of(1), u2(bytes.length), Buffer.from(bytes)]));
  }

  /** A Class (7), String (8), Module (19) or Package (20). */
  naming(tag: number, value: string) {
    return this.add(Buffer.concat([Buffer.of(tag), u2(this.text(value))]));
  }

  type(binaryName: string | undefined) {
    return binaryName === undefined ? 0 : this.naming(7, binaryName.replaceAll(".", "/"));
  }

  add(entry: Buffer, slots = 1) {
    const key = entry.toString("hex");
    if (!this.indexes.has(key)) {
      this.indexes.set(key, this.count);
      this.entries.push(entry);
      this.count += slots;
    }
    return this.indexes.get(key)!;
  }
}

export type Attribute = (pool: Constants) => [name: string, content: Buffer];
export type MemberSpec = [name: string, descriptor: string, access?: number, ...attributes: Attribute[]];

export interface ClassSpec {
  superclass?: string;
  interfaces?: string[];
  access?: number;
  release?: number;
  preview?: boolean;
  fields?: MemberSpec[];
  methods?: MemberSpec[];
  attributes?: Attribute[];
}

export function classFile(name: string, spec: ClassSpec = {}): Buffer {
  const { superclass = "java.lang.Object", interfaces = [], fields = [], methods = [], attributes = [] } = spec;
  const pool = new Constants();
  // A long takes two indexes, which a reader must get right for all that follows.
  pool.add(Buffer.of(5, 0, 0, 0, 0, 0, 0, 0, 7), 2);
  const attributesOf = (list: Attribute[]) =>
    counted(
      list.map((attribute) => {
        const [title, content] = attribute(pool);
        return Buffer.concat([u2(pool.text(title)), u4(content.length), content]);
      }),
    );
  const member = ([memberName, descriptor, access = 0, ...rest]: MemberSpec) =>
    Buffer.concat([u2(access, pool.text(memberName), pool.text(descriptor)), attributesOf(rest)]);
  const body = [
    u2(spec.access ?? 0x21, pool.type(name), pool.type(superclass)),
    counted(interfaces.map((each) => u2(pool.type(each)))),
    counted(fields.map(member)),
    counted(methods.map(member)),
    attributesOf(attributes),
  ];
  return Buffer.concat([
    u4(0xcafebabe),
    u2(spec.preview ? 0xffff : 0, 44 + (spec.release ?? 8), pool.count),
    ...pool.entries,
    ...body,
  ]);
}

export function code(instructions: (pool: Constants) => number[] = () => [0xb1]): Attribute {
  return (pool) => {
    const bytes = Buffer.from(instructions(pool));
    return ["Code", Buffer.concat([u2(3, 1), u4(bytes.length), bytes, u2(0, 0)])];
  };
}

/** `throw new RuntimeException(message)`, with arbitrary constants for the class and its constructor. */
export const throwing = (message: string) =>
  code((pool) => [0xbb, 0, 1, 0x59, 0x12, pool.naming(8, message), 0xb7, 0, 1, 0xbf]);

export function annotated(type: string, value?: string): Attribute {
  return (pool) => {
    const elements =
      value === undefined ? [] : [Buffer.concat([u2(pool.text("value")), Buffer.from("s"), u2(pool.text(value))])];
    const annotation = Buffer.concat([u2(pool.text(`L${type.replaceAll(".", "/")};`)), counted(elements)]);
    return ["RuntimeVisibleAnnotations", counted([annotation])];
  };
}

export function loadable(...types: string[]): Attribute {
  return (pool) => [
    "LoadableDescriptors",
    counted(types.map((type) => u2(pool.text(`L${type.replaceAll(".", "/")};`)))),
  ];
}

export function innerClasses(
  ...rows: [inner: string, outer: string | undefined, simple: string, access: number][]
): Attribute {
  return (pool) => [
    "InnerClasses",
    counted(
      rows.map(([inner, outer, simple, access]) =>
        u2(pool.type(inner), pool.type(outer), simple ? pool.text(simple) : 0, access),
      ),
    ),
  ];
}

/** An export written `a.b to m` is qualified, and a requirement written `transitive m` is passed on. */
export function moduleInfo(name: string, exports: string[], requires: string[] = []): Buffer {
  const module: Attribute = (pool) => [
    "Module",
    Buffer.concat([
      u2(pool.naming(19, name), 0, 0),
      counted(requires.map((text) => u2(pool.naming(19, text.split(" ").at(-1)!), text.includes(" ") ? 0x20 : 0, 0))),
      counted(
        exports.map((text) => {
          const [packageName, ...targets] = text.split(" to ");
          const header = u2(pool.naming(20, packageName!.replaceAll(".", "/")), 0);
          return Buffer.concat([header, counted(targets.map((target) => u2(pool.naming(19, target))))]);
        }),
      ),
      u2(0, 0, 0),
    ]),
  ];
  return classFile("module-info", { access: 0x8000, release: 9, attributes: [module] });
}
