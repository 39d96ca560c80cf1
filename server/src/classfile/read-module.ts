import { InputError } from "../errors";
import { ByteReader } from "./byte-reader";
import { readClassStructure } from "./class-structure";

const ACC_TRANSITIVE = 0x20;

export interface CompiledModule {
  readonly name: string;
  /** The packages exported to every module. */
  readonly exports: readonly string[];
  readonly requiresTransitive: readonly string[];
}

/** Reads a module-info.class (JVMS 4.7.25), of any version. */
export function readModule(bytes: Buffer): CompiledModule {
  const { attributes, pool } = readClassStructure(bytes);
  const attribute = attributes.get("Module");
  if (!attribute) throw new InputError("it declares no module");
  const reader = new ByteReader(attribute);
  const name = pool.moduleName(reader.u2());
  reader.skip(4);
  const requires = reader.list(() => ({ index: reader.u2(), flags: reader.u2(), version: reader.u2() }));
  const exports = reader.list(() => ({ index: reader.u2(), flags: reader.u2(), to: reader.list(() => reader.u2()) }));
  return {
    name,
    exports: exports.filter(({ to }) => to.length === 0).map(({ index }) => pool.packageName(index)),
    requiresTransitive: requires
      .filter(({ flags }) => flags & ACC_TRANSITIVE)
      .map(({ index }) => pool.moduleName(index)),
  };
}
