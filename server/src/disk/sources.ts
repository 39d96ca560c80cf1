import { InputError } from "../errors";
import type { SourceUnit } from "../java/declarations";
import { readSource } from "../java/read-source";
import { readEdited } from "../java/edits/begun-member";
import { LIMITS } from "../limits";
import { memo } from "../caching";
import type { Problems } from "./problems";
import type { ChangedPaths } from "./changed-paths";
import { decode, type Decoded, type EncodingHints } from "./decode";
import type { Disk } from "./disk";
import { outlineOf, withoutComments, type Outline } from "./outline";
import { pathKey, qualify } from "./paths";

interface OpenDocument {
  readonly file: string;
  readonly text: string;
  unit?: SourceUnit;
  /** The last version that was read, until this one is. */
  previous?: SourceUnit;
}

/** Of files that are not open. It holds a large package together with all that it refers to. */
const MOST_CACHED_CHARACTERS = 24_000_000;
/** What the resolver keeps about a file is many times its text, so that is let go much sooner. */
const CHARACTERS_BETWEEN_TRIMS = 2_000_000;

export function declaredNames(unit: SourceUnit): string[] {
  return unit.types.filter((type) => type.placement === "top-level").map(({ name }) => qualify(unit.packageName, name));
}

function refused(file: string, refusal: string): SourceUnit {
  return { file, text: "", packageName: "", imports: [], types: [], refusal };
}

function readDocument(document: OpenDocument): SourceUnit {
  const { file, text, previous } = document;
  document.previous = undefined;
  return previous ? readEdited(previous, text) : readSource(file, text);
}

/** The source files, read on demand. An open document hides the file on disk. */
export class Sources {
  private readonly open = new Map<string, OpenDocument>();
  private openByName?: Map<string, string[]>;
  private readonly units = new Map<string, SourceUnit>();
  private charactersSinceTrim = 0;
  private readonly outlines = new Map<string, Outline>();

  constructor(
    private readonly disk: Disk,
    private readonly problems: Problems,
    private readonly hintsFor: (file: string) => EncodingHints,
  ) {}

  isOpen(file: string): boolean {
    return this.open.has(pathKey(file));
  }

  openFiles(): string[] {
    return [...this.open.values()].map(({ file }) => file);
  }

  openTexts(): Map<string, string> {
    return new Map([...this.open.values()].map(({ file, text }) => [file, text]));
  }

  /** Without a text, the document is closed. */
  setDocument(file: string, text: string | undefined): void {
    const before = this.open.get(pathKey(file));
    const previous = before?.file === file ? (before.unit ?? before.previous) : undefined;
    this.replaceDocument(pathKey(file), text === undefined ? undefined : { file, text, previous });
  }

  /** Runs `work` as if the file held this text. */
  withText<Result>(file: string, text: string, work: () => Result): Result {
    const before = this.open.get(pathKey(file));
    this.setDocument(file, text);
    try {
      return work();
    } finally {
      this.replaceDocument(pathKey(file), before);
    }
  }

  /** A file that cannot be read gives a unit with a refusal. */
  unitOf(file: string): SourceUnit {
    const document = this.open.get(pathKey(file));
    if (document) return (document.unit ??= readDocument(document));
    const key = pathKey(file);
    const unit = this.units.get(key) ?? this.readUnit(file);
    // A map keeps the order of insertion, so this puts the least recently used first.
    this.units.delete(key);
    this.units.set(key, unit);
    return unit;
  }

  openDeclaring(binaryName: string): readonly string[] {
    if (!this.openByName) {
      this.openByName = new Map();
      for (const file of this.openFiles()) {
        for (const name of declaredNames(this.unitOf(file))) memo(this.openByName, name, () => []).push(file);
      }
    }
    return this.openByName.get(binaryName) ?? [];
  }

  /** Of the file as saved, so that what is built from outlines lasts through edits. */
  outlineOf(file: string): Outline {
    return memo(this.outlines, pathKey(file), () => {
      const read = this.readText(file);
      return outlineOf(read instanceof InputError ? "" : read.text);
    });
  }

  /** Rules a file out without reading its declarations. */
  mentions(file: string, pattern: RegExp): boolean {
    const read = this.open.get(pathKey(file)) ?? this.readText(file);
    return !(read instanceof InputError) && pattern.test(read.text);
  }

  /** Once enough has been read since the last time, lets the least used units go and returns true. */
  trim(): boolean {
    if (this.charactersSinceTrim < CHARACTERS_BETWEEN_TRIMS) return false;
    this.charactersSinceTrim = 0;
    let kept = 0;
    for (const [key, { text }] of [...this.units].reverse()) {
      kept += text.length;
      if (kept > MOST_CACHED_CHARACTERS) this.units.delete(key);
    }
    return true;
  }

  forget(changed: ChangedPaths): void {
    for (const cache of [this.outlines, this.units]) {
      for (const key of cache.keys()) if (changed.covering(key)) cache.delete(key);
    }
  }

  /** For when the encoding of any file may have changed. */
  forgetAll(): void {
    this.units.clear();
    this.outlines.clear();
  }

  private replaceDocument(key: string, document: OpenDocument | undefined): void {
    if (document) this.open.set(key, document);
    else this.open.delete(key);
    this.openByName = undefined;
  }

  private readText(file: string): Decoded | InputError {
    try {
      return decode(this.disk.read(file, LIMITS.sourceBytes), () => this.hintsFor(file));
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  private readUnit(file: string): SourceUnit {
    const read = this.readText(file);
    if (read instanceof InputError) return refused(file, read.message);
    // A wrong guess about a comment changes nothing, and many old files have an author's name in one.
    if (read.doubt !== undefined && /[^\0-\x7f]/.test(withoutComments(read.text))) {
      this.problems.warn(
        `${file} ${read.doubt}. Name its encoding with --encoding, the editor's setting or the build file.`,
        file,
      );
    }
    this.charactersSinceTrim += read.text.length;
    return readSource(file, read.text);
  }
}
