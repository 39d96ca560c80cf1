import { InputError } from "../../errors";
import type { JdkLibrary } from "../../resolve/class-finder";
import type { Profile, ProfileRequest } from "../../vm/types";
import { counted, grouped } from "../../words";
import { ContentsReader } from "../contents/contents-reader";
import { sumBy, type Contents } from "../heap";
import { Census } from "../hprof/census";
import { ObjectIndex } from "../hprof/object-index";
import { RecordReader, type RecordVisitor } from "../hprof/records";
import { Window } from "../hprof/window";
import { modeOf } from "./mode";
import { Populations, type Population } from "./populations";

/** All that is kept of a dump. It is plain data, and small, so that it can pass between threads. */
export interface Dump {
  readonly mode: ProfileRequest;
  readonly isModeNamed: boolean;
  readonly populations: readonly Population[];
  readonly notes: readonly string[];
  readonly contents?: Contents;
}

export interface DumpSource {
  /** The dump from its start. A piece is good until the next is asked for. */
  read(): AsyncIterable<Uint8Array>;
  /** False for a pipe. */
  readonly canReread: boolean;
}

export interface DumpOptions {
  readonly jdk: (version: number) => JdkLibrary;
  /** The bytes that the indexes may take. */
  readonly memory: number;
  readonly totalsOnly?: boolean;
  readonly showValues?: boolean;
  /** For a dump that does not name its VM's mode. */
  readonly assumed?: Profile;
}

const LONGEST_WHOLE_ARRAY = 2 ** 32 - 64;
const MB = 2 ** 20;

/** Counts the objects in one pass, and looks into them in a second. Throws `InputError` if there are none. */
export async function readDump(source: DumpSource, options: DumpOptions): Promise<Dump> {
  const window = new Window();
  const index = options.totalsOnly || !source.canReread ? undefined : new ObjectIndex(options.memory);
  const census = new Census(window, index);
  const { wholeBytes, damage, isComplete } = await readRecords(source, window, census, Infinity);
  if (census.objects === 0) {
    const cause = damage
      ? `it is damaged: ${damage}`
      : isComplete
        ? "it holds no objects"
        : "it ends before its first object";
    throw new InputError(cause);
  }

  const { profile, isNamed, notes: onMode } = modeOf(census, options.assumed);
  const jdk = profile.jdkVersion === undefined ? undefined : options.jdk(profile.jdkVersion);
  const describer = new Populations(census, profile, jdk);
  const byClass = census.classes.all.map((type) => describer.of(type));
  const populations = byClass.filter((population) => population !== undefined);
  const notes = [...onMode, ...notesOnClasses(census, byClass, window.isAndroid)];
  if (census.longestArray > LONGEST_WHOLE_ARRAY) {
    notes.push("An array fills the 4 GiB that a record can hold, so the VM has probably left out its end.");
  }
  const covered = `The figures cover the ${counted(census.objects, "object")} before that.`;
  if (damage) notes.unshift(`The dump is damaged: ${damage}. ${covered}`);
  else if (!isComplete) notes.unshift(`The dump is cut short after ${counted(wholeBytes, "byte")}. ${covered}`);

  let contents: Contents | undefined;
  if (index) {
    const reader = new ContentsReader(census, index, { profile, describer, byClass }, options.showValues ?? false);
    const needed = reader.bytesNeeded();
    const reread = (visitor: RecordVisitor): Promise<unknown> => readRecords(source, window, visitor, wholeBytes);
    if (needed <= options.memory) contents = await reader.read(reread);
    if (!contents) notes.push(tooLarge(needed, options.memory));
  } else if (!options.totalsOnly) {
    notes.push("Only totals are given: fields and waste take a second pass, so they need a file, not a pipe.");
  }
  const mode = { vm: profile.id, bits: profile.bits, options: profile.options };
  return { mode, isModeNamed: isNamed, populations, notes, contents };
}

async function readRecords(
  source: DumpSource,
  window: Window,
  visitor: RecordVisitor,
  length: number,
): Promise<RecordReader> {
  const reader = new RecordReader(window, visitor);
  let left = length;
  for await (const chunk of source.read()) {
    reader.push(chunk.length > left ? chunk.subarray(0, left) : chunk);
    left -= chunk.length;
    if (left <= 0 || reader.damage) break;
  }
  return reader;
}

function tooLarge(needed: number, memory: number): string {
  const cause =
    needed <= memory
      ? "the memory for fields and waste could not be had"
      : `fields and waste need ${needed === Infinity ? "more" : `${grouped(Math.ceil(needed / MB))} MB of`} memory, and ${grouped(Math.floor(memory / MB))} MB is available`;
  return `Only totals are given: ${cause}.`;
}

function notesOnClasses(
  { classes }: Census,
  byClass: readonly (Population | undefined)[],
  isAndroid: boolean,
): string[] {
  const notes: string[] = [];
  const undescribed = classes.all.filter(({ instances, index }) => instances > 0 && !byClass[index]);
  if (undescribed[0]) {
    const objects = counted(sumBy(undescribed, "instances"), "object");
    notes.push(`Left out, as the dump lacks the record of their class: ${objects}, such as ${undescribed[0].name}.`);
  }
  const larger = byClass.filter((population) => population && "excess" in population && population.excess > 0);
  if (larger[0] && !isAndroid) {
    const which = `${counted(larger.length, "class", "classes")}, such as ${larger[0].name}`;
    notes.push(`Sized by their addresses, as they are larger than their fields, which @Contended does: ${which}.`);
  }
  return notes;
}
