import { arrayAfter, headerWithLength } from "./arrays";
import type { Placement, VmDefinition } from "./definition";
import { bits, pointerWord, state, tag, zero, type HeaderFormat } from "./header/format";
import { CLASSIC_ENUM, libraryClass } from "./library";
import { alignUp, inDexOrder, isReference, ObjectBuilder, sizedFields, type SizedField } from "./placement";
import type { VmClass } from "./types";

const POINTERS = { reference: 4, word: 4 };
const STRING = libraryClass("java.lang.String", { value: "char[]", offset: "int", count: "int", hashCode: "int" });

const COUNT = bits("count", 13, "times that the owner has locked it again");
const OWNER = bits("owner", 16, "id of the thread that holds the lock");
const HASH_STATE = bits("hash state", 2, "0 not hashed, 1 hashed by its address, 3 hashed and then moved");
const THIN = tag("shape", "0", "thin lock");

const HEADER: HeaderFormat = {
  lockWord: "lock",
  words: [
    pointerWord("class", 0, 4, "pointer to the class object"),
    {
      name: "lock",
      offset: 4,
      size: 4,
      description: "lock and hash state",
      states: [
        state("unlocked", "No thread holds the lock.", [COUNT, zero(OWNER), HASH_STATE, THIN]),
        state("locked", "A thread holds a thin lock.", [COUNT, OWNER, HASH_STATE, THIN]),
        state("monitor", "The lock was contended or waited on, and has a monitor.", [
          bits("monitor", 29, "the monitor's address", "address"),
          HASH_STATE,
          tag("shape", "1", "fat lock"),
        ]),
      ],
    },
  ],
};

/** The elements are declared as a C array of 64-bit values, which ARM and MIPS align to 8 and x86 to 4. */
export const DALVIK_VMS = [dalvik("dalvik", "Dalvik", 8), dalvik("dalvik-x86", "Dalvik x86", 4)];

function dalvik(id: string, name: string, elementAlignment: number): VmDefinition {
  return {
    id,
    name,
    family: "Dalvik",
    wordSizes: [32],
    basis: { kind: "source", detail: "Read from Dalvik's source of 2013, and checked against its layout function." },
    configure: () => ({
      summary: "4-byte references, 8-byte header, fields of 4 or 8 bytes, 8-byte alignment",
      referenceSize: 4,
      objectAlignment: 8,
      defaultRelease: 8,
      contendedNeeds: null,
      headerFormat: HEADER,
      library: [CLASSIC_ENUM, STRING],
      place,
      placeArray: (size, length) => arrayAfter(headerWithLength(HEADER), elementAlignment, size * length, 8),
    }),
  };
}

/** References, one narrow field if the wide ones need aligning, the wide fields, then the other narrow ones. */
function place(chain: readonly VmClass[]): Placement {
  const object = new ObjectBuilder(8);
  for (const owner of chain) {
    const fields = inDexOrder(sizedFields(owner, POINTERS, 4));
    object.append(takeBySwapping(fields, isReference));
    if (object.end % 8 !== 0) object.append(takeBySwapping(fields, ({ size }) => size === 4, 1));
    object.append(takeBySwapping(fields, ({ size }) => size === 8));
    object.append(fields);
  }
  return { fields: object.fields, size: alignUp(object.end, 8) };
}

/** Removes up to `limit` wanted fields from the front. An unwanted one there changes places with the last wanted one. */
function takeBySwapping(fields: SizedField[], wanted: (field: SizedField) => boolean, limit = Infinity): SizedField[] {
  const remaining = fields.flatMap((field, index) => (wanted(field) ? [{ field, index }] : []));
  const count = Math.min(remaining.length, limit);
  const taken = fields.slice(0, count).map((current) => {
    const last = wanted(current) ? undefined : remaining.pop();
    if (last) fields[last.index] = current;
    return last?.field ?? current;
  });
  fields.splice(0, count);
  return taken;
}
