import { arrayAfter } from "./arrays";
import type { ArrayPlacement, Placement, VmDefinition, VmModel } from "./definition";
import { bits, state, tag, zero, type HeaderFormat } from "./header/format";
import { parseAmount } from "./options/amount";
import { alignUp, isReference, ObjectBuilder, sizedFields, type PointerSizes } from "./placement";
import type { VmClass, VmField, WordSize } from "./types";

const SMALLEST_OBJECT = 16;
const LARGEST_COMPRESSED_HEAP = 57 * 2 ** 30;
const ON = ["-Xcompressedrefs", "-XX:+UseCompressedOops"] as const;
const OFF = ["-Xnocompressedrefs", "-XX:-UseCompressedOops"] as const;

export const OPENJ9_VMS: readonly VmDefinition[] = [
  {
    id: "openj9",
    name: "OpenJ9",
    family: "OpenJ9",
    wordSizes: [64, 32],
    basis: { kind: "source", detail: "Read from OpenJ9's source, not run; matches two published dumps." },
    compressedReferences: { on: ON[0], off: OFF[0] },
    configure,
  },
];

function configure(wordSize: WordSize, options: readonly string[]): VmModel {
  const choice = options.findLast((option) => [...ON, ...OFF].some((known) => known === option));
  const heap = options.findLast((option) => option.startsWith("-Xmx"));
  const largeHeap = wordSize === 64 && !choice && !!heap && parseAmount(heap.slice(4), heap) > LARGEST_COMPRESSED_HEAP;
  const compressed = wordSize === 64 ? !largeHeap && !OFF.some((off) => off === choice) : undefined;
  const reference = compressed === false ? 8 : 4;
  return {
    summary: `${compressed ? "compressed" : `${reference}-byte`} references, ${2 * reference}-byte header, fields of 4 or 8 bytes, 8-byte alignment`,
    notes: largeHeap ? [`${heap} turns compressed references off: they are the default up to 57 GiB.`] : [],
    referenceSize: reference,
    compressedReferences: compressed,
    objectAlignment: 8,
    defaultRelease: 25,
    contendedNeeds: null,
    headerFormat: headerFormatOf(reference),
    place: (chain) => place(chain, { reference, word: wordSize / 8 }),
    placeArray: (size, length) => placeArray(reference, size, length),
    doubtsAbout: (chain) =>
      paddedClasses(chain, options).map(
        ({ name }) =>
          `OpenJ9 pads ${name}, which is @Contended as a whole, by a rule that is not known here. It is shown without that padding.`,
      ),
  };
}

/** `@Contended` counts only on a class, and outside the JDK only with a flag. */
function paddedClasses(chain: readonly VmClass[], options: readonly string[]): VmClass[] {
  const isOff = (name: string): boolean => options.findLast((option) => option.slice(5) === name) === `-XX:-${name}`;
  if (isOff("ContendedFields")) return [];
  return chain.filter(({ contended, privileged }) => contended && (privileged === true || isOff("RestrictContended")));
}

/** Wide fields, references, then narrow fields. Each class ends on 8 and may pass on one free 4-byte slot. */
function place(chain: readonly VmClass[], pointers: PointerSizes): Placement {
  const { reference } = pointers;
  const lockless = chain.at(-1)?.name === "java.lang.String";
  const finalizing = chain.find((owner, depth) => depth > 0 && owner.declaresFinalizer);
  const linkKind = reference === 4 ? "int" : "long";
  const link: VmField = { name: "finalizeLink", kind: linkKind, type: linkKind, origin: "vm" };
  const object = new ObjectBuilder(lockless ? reference : 2 * reference);
  let freeSlot: number | undefined;

  for (const owner of chain) {
    if (object.end % 8 !== 0) freeSlot = object.end;
    object.end = alignUp(object.end, 8);

    const declared = sizedFields(owner, pointers, 4);
    const hidden = sizedFields({ name: owner.name, fields: owner === finalizing ? [link] : [] }, pointers);
    const references = declared.filter(isReference);
    const primitives = declared.filter((field) => !isReference(field));
    const filler = [...primitives, ...references, ...hidden].find(({ size }) => size === 4 && freeSlot !== undefined);
    if (filler && freeSlot !== undefined) {
      object.put(filler, freeSlot);
      freeSlot = undefined;
    }
    const rest = [...primitives, ...hidden].filter((field) => field !== filler);
    object.append(rest.filter(({ size }) => size === 8));
    object.append(references.filter((field) => field !== filler));
    object.append(rest.filter(({ size }) => size === 4));
  }
  return {
    fields: object.fields,
    size: Math.max(alignUp(object.end, 8), SMALLEST_OBJECT),
    header: lockless ? [{ name: "class", offset: 0, size: reference }] : undefined,
  };
}

/** An empty array has the header of one that is split into parts: a zero where the length would be, then the length. */
function placeArray(reference: number, elementSize: number, length: number): ArrayPlacement {
  const names = length === 0 ? ["zero", "length"] : ["length"];
  const words = names.map((name, index) => ({ name, offset: reference + 4 * index, size: 4 }));
  return arrayAfter([{ name: "class", offset: 0, size: reference }, ...words], 8, elementSize * length, 8);
}

function headerFormatOf(size: number): HeaderFormat {
  const owner = bits("owner", size * 8 - 8, "the thread that holds or has reserved the lock", "address");
  const flat = [
    bits("count", 4, "times that the owner has locked it again"),
    bits("learning", 1, "the VM is finding out whether to reserve the lock"),
    bits("reserved", 1, "reserved for the owner, which then need not be holding it"),
    bits("contended", 1, "another thread waits for the lock"),
    tag("inflated", "0", "flat lock"),
  ];
  const classBits = [
    bits("class", size * 8 - 8, "the class's address", "address"),
    bits("age", 4, "the collector's age or remembered state"),
    bits("flags", 4, "among them: has been hashed, has been moved since"),
  ];
  const classWord = "pointer to the class, and the collector's flags";
  return {
    lockWord: "lock",
    words: [
      { name: "class", offset: 0, size, description: classWord, states: [state("always", classWord, classBits)] },
      {
        name: "lock",
        offset: size,
        size,
        description: "lock state",
        states: [
          state("unlocked", "No thread holds the lock.", [zero(owner), ...flat]),
          state("locked", "A thread holds or has reserved a flat lock.", [owner, ...flat]),
          state("monitor", "The lock was contended or waited on, and has a monitor.", [
            bits("monitor", size * 8 - 1, "the monitor's address", "address"),
            tag("inflated", "1", "has a monitor"),
          ]),
        ],
      },
    ],
  };
}
