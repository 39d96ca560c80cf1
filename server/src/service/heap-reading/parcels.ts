import { deserialize, serialize } from "node:v8";
import type { HeapData } from "../../disk/heap-file";

// A message is unpacked in one go on the thread that gets it, which for ten thousand classes would hold up hints.

const ITEMS_IN_A_PARCEL = 100;

export interface Parcels {
  /** With its long lists empty. */
  readonly data: HeapData;
  readonly lists: readonly (readonly Uint8Array[])[];
}

function longListsOf(data: HeapData): unknown[][] {
  const { populations, contents } =
    "dump" in data ? data.dump : { populations: data.histogram.rows, contents: undefined };
  return [populations, contents?.fields ?? [], contents?.waste ?? []] as unknown[][];
}

/** Takes the long lists out of `data`. */
export function pack(data: HeapData): Parcels {
  const lists = longListsOf(data).map((list) => {
    const items = list.splice(0);
    return Array.from({ length: Math.ceil(items.length / ITEMS_IN_A_PARCEL) }, (_, index) =>
      serialize(items.slice(index * ITEMS_IN_A_PARCEL, (index + 1) * ITEMS_IN_A_PARCEL)),
    );
  });
  return { data, lists };
}

/** Puts them back, and yields after each parcel. */
export function* unpack({ data, lists }: Parcels): Generator<void, HeapData> {
  for (const [index, list] of longListsOf(data).entries()) {
    for (const parcel of lists[index] ?? []) {
      list.push(...(deserialize(parcel) as unknown[]));
      yield;
    }
  }
  return data;
}
