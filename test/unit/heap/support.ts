import { DumpHeap } from "../../../server/src/heap/dump/dump-heap";
import { readDump, type DumpOptions } from "../../../server/src/heap/dump/read-dump";
import { fitProfile } from "../../../server/src/heap/histogram/fitting-profile";
import { HistogramHeap } from "../../../server/src/heap/histogram/histogram-heap";
import { packagedJdk } from "../../../server/src/lookup/jdk/load-jdk";

export function histogramHeap(histogram, selected, lookUp, isChosen = true) {
  const fitting = fitProfile(histogram, selected, isChosen, lookUp);
  for (;;) {
    const step = fitting.next();
    if (step.done) return new HistogramHeap(histogram, step.value, lookUp);
  }
}

/** Reads a dump's bytes in pieces of the given length. */
export async function dumpHeap(bytes: Buffer, { piece = 2 ** 16, canReread = true, ...options }: Reading = {}) {
  async function* read() {
    for (let at = 0; at < bytes.length; at += piece) yield bytes.subarray(at, at + piece);
  }
  const dump = await readDump({ read, canReread }, { jdk: packagedJdk, memory: 2 ** 28, ...options });
  return new DumpHeap(structuredClone(dump), undefined, () => undefined);
}

type Reading = Partial<DumpOptions> & { piece?: number; canReread?: boolean };

/** `[instances, bytes]` of each class of that name. */
export const totalsOf = (heap, name) =>
  heap.totals().flatMap((total) => (total.name === name ? [total.instances, total.bytes] : []));
