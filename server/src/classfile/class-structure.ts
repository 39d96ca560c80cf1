import { InputError } from "../errors";
import { ByteReader } from "./byte-reader";
import { ConstantPool } from "./constant-pool";

const MAGIC = 0xcafebabe;
const MAJOR_VERSION_OF_JAVA_0 = 44;
const PREVIEW_MINOR_VERSION = 0xffff;

export type Attributes = ReadonlyMap<string, Buffer>;

export interface Member {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

/** A class file split into its parts (JVMS 4.1), with the attributes left as bytes. */
export interface ClassStructure {
  readonly release: number;
  /** It uses preview features of that release. */
  readonly isPreview: boolean;
  readonly pool: ConstantPool;
  readonly access: number;
  readonly name: string;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  readonly attributes: Attributes;
}

/** The Java version that a class file was compiled for. */
export function releaseOfClassFile(bytes: Buffer): number {
  const reader = new ByteReader(bytes);
  if (reader.u4() !== MAGIC) throw new InputError("it is not a class file");
  reader.skip(2);
  return reader.u2() - MAJOR_VERSION_OF_JAVA_0;
}

export function readClassStructure(bytes: Buffer): ClassStructure {
  const release = releaseOfClassFile(bytes);
  const reader = new ByteReader(bytes, 8);
  const pool = new ConstantPool(reader);
  const readAttributes = (): Attributes =>
    new Map(reader.list(() => [pool.text(reader.u2()), reader.take(reader.u4())]));
  const readMember = (): Member => ({
    access: reader.u2(),
    name: pool.text(reader.u2()),
    descriptor: pool.text(reader.u2()),
    attributes: readAttributes(),
  });
  const access = reader.u2();
  const name = pool.className(reader.u2());
  const superIndex = reader.u2();
  return {
    release,
    isPreview: bytes.readUInt16BE(4) === PREVIEW_MINOR_VERSION,
    pool,
    access,
    name,
    superclass: superIndex === 0 ? undefined : pool.className(superIndex),
    interfaces: reader.list(() => pool.className(reader.u2())),
    fields: reader.list(readMember),
    methods: reader.list(readMember),
    attributes: readAttributes(),
  };
}

/** The items of an attribute that is a counted list, or none when the attribute is absent. */
export function listIn<Item>(attributes: Attributes, name: string, readItem: (reader: ByteReader) => Item): Item[] {
  const bytes = attributes.get(name);
  if (!bytes) return [];
  const reader = new ByteReader(bytes);
  return reader.list(() => readItem(reader));
}
