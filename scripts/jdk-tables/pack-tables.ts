import { deepStrictEqual } from "node:assert";
import { brotliCompressSync } from "node:zlib";
import type { CompiledClass } from "../../server/src/classfile/compiled-class";
import { decodeClass, encodeClass } from "../../server/src/lookup/jdk/class-records";
import { TABLES_TAG, type Block, type TableDirectory, type VersionBlock } from "../../server/src/lookup/jdk/tables";

/** Larger blocks compress better, and make each first lookup slower. */
const BLOCK_LENGTH = 128 * 1024;

export interface VersionContents extends VersionBlock {
  readonly build: string;
  readonly classes: readonly CompiledClass[];
}

/** Writes the format that project/jdk/tables.ts describes. */
export function packTables(versions: readonly VersionContents[]): Buffer {
  const blocks: Buffer[] = [];
  let end = 0;
  const addBlock = (text: string): Block => {
    const bytes = brotliCompressSync(text);
    blocks.push(bytes);
    end += bytes.length;
    return [end - bytes.length, bytes.length];
  };
  const directory: TableDirectory = {
    versions: versions.map(({ build, modules, facts }) => ({
      version: facts.version,
      build,
      block: addBlock(JSON.stringify({ modules, facts })),
    })),
    classes: runsOfClasses(versions).map(({ firstName, text }) => [firstName, addBlock(text)]),
  };
  const packedDirectory = brotliCompressSync(JSON.stringify(directory));
  const length = Buffer.alloc(4);
  length.writeUInt32BE(packedDirectory.length);
  return Buffer.concat([Buffer.from(TABLES_TAG), length, packedDirectory, ...blocks]);
}

function runsOfClasses(versions: readonly VersionContents[]): { firstName: string; text: string }[] {
  const runs: { firstName: string; text: string }[] = [];
  for (const [name, forms] of [...formsByName(versions)].sort(([a], [b]) => (a < b ? -1 : 1))) {
    let run = runs.at(-1);
    if (!run || run.text.length > BLOCK_LENGTH) runs.push((run = { firstName: name, text: "\n" }));
    run.text += `${name}\n${[...forms].map(([record, bits]) => `\t${bits}:${record}\n`).join("")}`;
  }
  return runs;
}

/** For each class, its distinct records with a bit for each version that has that record. */
function formsByName(versions: readonly VersionContents[]): Map<string, Map<string, number>> {
  const byName = new Map<string, Map<string, number>>();
  versions.forEach(({ classes }, index) => {
    for (const compiled of classes) {
      const record = encodeClass(compiled);
      deepStrictEqual(decodeClass(compiled.name, record), compiled);
      const forms = byName.get(compiled.name) ?? new Map<string, number>();
      byName.set(compiled.name, forms.set(record, (forms.get(record) ?? 0) | (1 << index)));
    }
  });
  return byName;
}
