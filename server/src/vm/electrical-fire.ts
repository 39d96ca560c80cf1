import { arrayAfter, headerWithLength } from "./arrays";
import type { VmDefinition, VmModel } from "./definition";
import { bits, pointerWord, state, tag, unused, type HeaderFormat } from "./header/format";
import { Holes, LOWEST } from "./holes";
import { alignUp, ObjectBuilder, sizedFields } from "./placement";

export const ELECTRICAL_FIRE_VMS = [
  electricalFire("electrical-fire", "Electrical Fire", false),
  electricalFire("electrical-fire-first-fit", "Electrical Fire (first fit)", true),
];

function electricalFire(id: string, name: string, firstFit: boolean): VmDefinition {
  const part = firstFit ? "the alternative in " : "";
  return {
    id,
    name,
    family: "Electrical Fire",
    wordSizes: [64, 32],
    basis: { kind: "document", detail: `Follows ${part}Mozilla's design page on object layout.` },
    configure: (wordSize) => modelOf(wordSize / 8, firstFit),
  };
}

function modelOf(word: number, firstFit: boolean): VmModel {
  const headerFormat = headerFormatOf(word);
  return {
    summary: `${word}-byte references, ${2 * word}-byte header, fields ${firstFit ? "by first fit" : "in source order"}`,
    referenceSize: word,
    objectAlignment: word,
    defaultRelease: 8,
    contendedNeeds: null,
    headerFormat,
    place(chain) {
      const fields = chain.flatMap((owner) => sizedFields(owner, { reference: word, word }));
      const object = new ObjectBuilder(2 * word);
      if (firstFit) new Holes(object, LOWEST).fill(fields);
      else object.append(fields);
      return { fields: object.fields, size: alignUp(object.end, fields.some(({ size }) => size === 8) ? 8 : word) };
    },
    // The extra byte keeps a pointer just past the last element inside the array, for the collector's sake.
    placeArray: (size, length) =>
      arrayAfter(headerWithLength(headerFormat), size, size * length + 1, Math.max(size, word)),
  };
}

function headerFormatOf(word: number): HeaderFormat {
  const top = unused(word * 8 - 32);
  const saved = bits("saved word", word * 8 - 2, "where the owner keeps the unlocked word", "address");
  const states = [
    state("unlocked", "No thread holds the lock.", [
      top,
      bits("hash", 30, "identity hash", "hash"),
      tag("state", "01", "unlocked"),
    ]),
    state("unlocked-indexed", "No thread holds the lock, and the hash is in a table.", [
      top,
      bits("index", 30, "index into the table of hashes"),
      tag("state", "11", "unlocked, hash elsewhere"),
    ]),
    state("locked", "A thread holds the lock.", [saved, tag("state", "00", "locked")]),
    state("contended", "A thread holds the lock, and others wait.", [
      saved,
      tag("state", "10", "locked, with waiters"),
    ]),
  ];
  return {
    lockWord: "subheader",
    words: [
      pointerWord("type", 0, word, "pointer to the object's type"),
      { name: "subheader", offset: word, size: word, description: "identity hash and lock state", states },
    ],
  };
}
