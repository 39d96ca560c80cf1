import { bits, pointerWord, state, tag, unused, zero } from "../header/format";
import type { Bits, HeaderFormat, WordState } from "../header/format";
import { SINCE } from "./changes";
import type { HotSpotConfig } from "./config";

const AGE = bits("age", 4, "young collections survived", "age");
const lock = (pattern: string, meaning: string): Bits => tag("lock", pattern, meaning);
const reserved = (width: number): Bits => bits("reserved", width, "kept for value classes", "unused");
const VALUE_BITS = [
  reserved(1),
  bits("flat array", 1, "an array whose elements lie in it"),
  reserved(1),
  bits("value", 1, "a value object, which cannot be locked"),
];

export function headerFormatOf(config: HotSpotConfig): HeaderFormat {
  const { classPointerSize, pointers } = config;
  const compact = classPointerSize === 0;
  const description = `${compact ? "class pointer, " : ""}identity hash, age and lock state`;
  const words = [{ name: "mark", offset: 0, size: pointers.word, description, states: statesOf(config) }];
  const pointer = `${classPointerSize < pointers.word ? "compressed " : ""}pointer to the class's metadata`;
  const classWord = compact ? [] : [pointerWord("class", pointers.word, classPointerSize, pointer)];
  return { lockWord: "mark", words: [...words, ...classWord] };
}

function statesOf(config: HotSpotConfig): WordState[] {
  const kept = keptBits(config);
  const address = (name: string, meaning: string): Bits => bits(name, config.pointers.word * 8 - 2, meaning, "address");
  const lockRecord = address("lock record", "where the owner's stack keeps the unlocked word");
  const [locked, monitor] = [lock("00", "locked"), lock("10", "has a monitor")];
  const inflated = "The lock was contended or waited on, and has a monitor";

  return [
    state("unlocked", "No thread holds the lock.", [...kept, lock("01", "unlocked")]),
    ...(config.version < SINCE.noBiasedLocking ? biasedStates(config) : []),
    ...(config.lightweightLocking
      ? [state("locked", "A thread holds the lock, and lists the object on its lock stack.", [...kept, locked])]
      : [
          state("locked", "A thread holds the lock. Hash and age have moved to its stack.", [lockRecord, locked]),
          state("inflating", "A stack lock is being replaced by a monitor.", [zero(lockRecord), locked]),
        ]),
    config.monitorTable
      ? state("monitor", `${inflated}, which the VM finds in a table.`, [...kept, monitor])
      : state("monitor", `${inflated}. Hash and age have moved there.`, [
          address("monitor", "the monitor's address"),
          monitor,
        ]),
    state("marked", "The collector has marked or moved the object.", [
      address("forwarding", "the collector's data, usually the new address"),
      lock("11", "marked"),
    ]),
  ];
}

/** All of an unlocked word above the two lock bits. */
function keptBits({ version, pointers, classPointerSize, flattening }: HotSpotConfig): Bits[] {
  const hash = bits("hash", pointers.word === 4 ? 25 : 31, "identity hash, 0 until it is first asked for", "hash");
  let third = unused(1);
  if (version < SINCE.noBiasedLocking) third = tag("biased", "0", "not biased");
  if (version >= SINCE.compactHeaders) third = bits("self-forwarded", 1, "the collector could not move the object");

  if (pointers.word === 4) return [hash, AGE, third];
  if (version < SINCE.compactHeaders) return [unused(25), hash, unused(1), AGE, third];
  const top = classPointerSize === 0 ? bits("class", 22, "compressed pointer to the class's metadata") : unused(22);
  return [top, hash, ...(flattening ? VALUE_BITS : [reserved(4)]), AGE, third];
}

function biasedStates({ pointers, biasedLocking }: HotSpotConfig): WordState[] {
  const wide = pointers.word === 8;
  const thread = bits("thread", wide ? 54 : 23, "the thread that may lock without an atomic step", "address");
  const rest = [
    bits("epoch", 2, "the bias holds while this equals the class's epoch"),
    unused(wide ? 1 : 0),
    AGE,
    tag("biased", "1", "biased"),
    lock("01", "read with the biased bit"),
  ];
  const condition = biasedLocking ? "" : " Only under -XX:+UseBiasedLocking.";
  return [
    state("biasable", `Unlocked, and ready to be biased to the first thread that locks it.${condition}`, [
      zero(thread),
      ...rest,
    ]),
    state("biased", `Reserved for one thread, which may or may not hold the lock.${condition}`, [thread, ...rest]),
  ];
}
