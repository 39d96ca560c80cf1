import { arrayAfter, headerWithLength } from "./arrays";
import type { VmDefinition } from "./definition";
import { bits, pointerWord, state, tag, zero, type HeaderFormat } from "./header/format";
import { Holes, LOWEST } from "./holes";
import { CLASSIC_ENUM } from "./library";
import { alignUp, inDexOrder, ObjectBuilder, sizedFields, type SizedField } from "./placement";
import type { Basis, Extent, FieldKind } from "./types";

const TYPE_ORDER: readonly FieldKind[] = [
  ...(["reference", "long", "double", "word", "int", "float"] as const),
  ...(["char", "short", "boolean", "byte"] as const),
];

const COLLECTOR = bits("collector", 2, "mark and read-barrier bits");
const COUNT = bits("count", 12, "times that the owner has locked it again");
const OWNER = bits("owner", 16, "id of the thread that holds the lock");
const THIN = tag("state", "00", "unlocked or thin lock");

const HEADER: HeaderFormat = {
  lockWord: "lock",
  words: [
    pointerWord("class", 0, 4, "reference to the class object"),
    {
      name: "lock",
      offset: 4,
      size: 4,
      description: "lock state or identity hash",
      states: [
        state("unlocked", "No thread holds the lock.", [THIN, COLLECTOR, zero(COUNT), zero(OWNER)]),
        state("locked", "A thread holds a thin lock.", [THIN, COLLECTOR, COUNT, OWNER]),
        state("monitor", "The lock has a monitor, which also keeps the hash.", [
          tag("state", "01", "fat lock"),
          COLLECTOR,
          bits("monitor", 28, "the monitor's id"),
        ]),
        state("hashed", "Unlocked, with its identity hash. Locking it now takes a monitor.", [
          tag("state", "10", "hash"),
          COLLECTOR,
          bits("hash", 28, "identity hash", "hash"),
        ]),
        state("forwarded", "The collector has moved the object.", [
          tag("state", "11", "forwarding address"),
          bits("forwarding", 30, "the new address, divided by 8"),
        ]),
      ],
    },
  ],
};

type PlaceClass = (object: ObjectBuilder, fields: readonly SizedField[]) => void;

export const ART_VMS = [
  art("art", "ART (Android 12+)", (object, fields) => new Holes(object, LOWEST).fill(fields), {
    kind: "source",
    detail: "Read from ART's class linker, and checked against its layout routine.",
  }),
  art("art-7", "ART (Android 7–11)", placeInLargestPieces, {
    kind: "measured",
    detail: "Measured on the runtime library of Android 11.",
  }),
];

function art(id: string, name: string, placeClass: PlaceClass, basis: Basis): VmDefinition {
  return {
    id,
    name,
    family: "ART",
    wordSizes: [64, 32],
    basis,
    configure: (wordSize) => ({
      summary: "4-byte references, 8-byte header, 8-byte alignment",
      referenceSize: 4,
      objectAlignment: 8,
      defaultRelease: 17,
      contendedNeeds: null,
      headerFormat: HEADER,
      library: [CLASSIC_ENUM],
      place(chain) {
        const object = new ObjectBuilder(8);
        for (const owner of chain) {
          const fields = inDexOrder(sizedFields(owner, { reference: 4, word: wordSize / 8 }));
          placeClass(object, fields.sort(byType));
        }
        return { fields: object.fields, size: alignUp(object.end, 8) };
      },
      placeArray: (size, length) => arrayAfter(headerWithLength(HEADER), size, size * length, 8),
    }),
  };
}

function byType(a: SizedField, b: SizedField): number {
  return TYPE_ORDER.indexOf(a.field.kind) - TYPE_ORDER.indexOf(b.field.kind);
}

/** Android 7 to 11 keeps skipped bytes as aligned pieces, and offers each field only the largest. */
function placeInLargestPieces(object: ObjectBuilder, fields: readonly SizedField[]): void {
  const pieces: Extent[] = [];
  const keep = (start: number, end: number): void => {
    for (let offset = start; offset < end;) {
      const size = [4, 2].find((candidate) => offset % candidate === 0 && offset + candidate <= end) ?? 1;
      pieces.push({ offset, size });
      offset += size;
    }
    pieces.sort((a, b) => b.size - a.size || a.offset - b.offset);
  };

  for (const field of fields) {
    const aligned = alignUp(object.end, field.alignment);
    keep(object.end, aligned);
    object.end = aligned;
    const piece = (pieces[0]?.size ?? 0) >= field.size ? pieces.shift() : undefined;
    object.put(field, piece?.offset ?? aligned);
    if (piece) keep(piece.offset + field.size, piece.offset + piece.size);
  }
}
