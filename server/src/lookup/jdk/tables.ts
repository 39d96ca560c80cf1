import { brotliDecompressSync } from "node:zlib";
import { readExactly, type ByteSource } from "../../classfile/archive";
import type { CompiledClass } from "../../classfile/compiled-class";
import { InputError } from "../../errors";
import { cannotRead, sourceOfFile } from "../../disk/containers/file-source";
import { decodeClass } from "./class-records";
import { dataPath } from "./data-folder";
import type { JdkClasses, JdkModule, VmFacts } from "./jdk-classes";

// The file is a tag, the length of the directory, the directory, and blocks that are compressed one by one.
// A block of classes holds a run of names in order. Each name is a line, followed by one line for each form that the
// class takes: a tab, a bit for each version that has this form, a colon, and the record.

export const TABLES_FILE = "jdk-tables.bin";
export const TABLES_TAG = "JLT1";
const HEADER_SIZE = TABLES_TAG.length + 4;

/** Counted from the end of the directory. */
export type Block = readonly [start: number, length: number];

export interface TableDirectory {
  /** Ascending. Each block is the JSON of a `VersionBlock`. */
  readonly versions: readonly { readonly version: number; readonly build: string; readonly block: Block }[];
  readonly classes: readonly (readonly [firstName: string, block: Block])[];
}

export interface VersionBlock {
  readonly modules: readonly JdkModule[];
  readonly facts: VmFacts;
}

export interface Table extends JdkClasses {
  facts(): VmFacts;
}

class Tables {
  private readonly path = dataPath(TABLES_FILE);
  private readonly texts = new Map<Block, string>();
  private readonly source: ByteSource;
  private readonly blocksStart: number;
  readonly directory: TableDirectory;

  constructor() {
    try {
      this.source = sourceOfFile(this.path);
      const header = readExactly(this.source, 0, HEADER_SIZE);
      if (header.toString("latin1", 0, TABLES_TAG.length) !== TABLES_TAG) throw new InputError("its format is unknown");
      this.blocksStart = HEADER_SIZE + header.readUInt32BE(TABLES_TAG.length);
      this.directory = JSON.parse(this.expand(HEADER_SIZE, this.blocksStart - HEADER_SIZE)) as TableDirectory;
    } catch (error) {
      throw new InputError(`${cannotRead(this.path, error)} Install Java Layout Lens again.`);
    }
  }

  textOf(block: Block): string {
    const text = this.texts.get(block) ?? this.expand(this.blocksStart + block[0], block[1]);
    this.texts.set(block, text);
    return text;
  }

  find(binaryName: string, versionBit: number): CompiledClass | undefined {
    const block = this.directory.classes.findLast(([firstName]) => firstName <= binaryName)?.[1];
    const text = block ? this.textOf(block) : "";
    const start = text.indexOf(`\n${binaryName}\n`);
    if (start < 0) return undefined;
    const forms = /\t(\d+):(.*)\n/y;
    forms.lastIndex = start + binaryName.length + 2;
    for (let form; (form = forms.exec(text));) {
      if (Number(form[1]) & versionBit) return decodeClass(binaryName, form[2] ?? "");
    }
    return undefined;
  }

  classNames(versionBit: number): string[] {
    const entries = this.directory.classes.flatMap(([, block]) => this.textOf(block).split(/\n(?=[^\t])/));
    const hasVersion = (entry: string): boolean =>
      [...entry.matchAll(/\n\t(\d+):/g)].some(([, bits]) => Number(bits) & versionBit);
    return entries.filter(hasVersion).map((entry) => entry.slice(0, entry.indexOf("\n")));
  }

  private expand(start: number, length: number): string {
    return brotliDecompressSync(readExactly(this.source, start, length), { chunkSize: 1 << 17 }).toString();
  }
}

let opened: Tables | undefined;

/** The table of that version, else of the nearest one, the older of two. */
export function nearestTable(wanted: number): Table {
  const tables = (opened ??= new Tables());
  const { versions } = tables.directory;
  const distance = ({ version }: { version: number }): number => Math.abs(version - wanted);
  const nearest = versions.reduce((best, next) => (distance(next) < distance(best) ? next : best));
  const versionBit = 1 << versions.indexOf(nearest);
  let parsed: VersionBlock | undefined;
  const contents = (): VersionBlock => (parsed ??= JSON.parse(tables.textOf(nearest.block)) as VersionBlock);
  return {
    version: nearest.version,
    modules: () => contents().modules,
    facts: () => contents().facts,
    classNames: () => tables.classNames(versionBit),
    find: (binaryName) => tables.find(binaryName, versionBit),
  };
}
