import { setImmediate } from "node:timers/promises";

/** A request takes several turns of the event loop to get through, and each waits for one slice. */
const SLICE_MS = 4;

/** Runs work that yields often, in slices between which the server answers whatever else is asked. */
export async function unhurried<Result>(work: Iterator<unknown, Result>): Promise<Result> {
  for (let pauseAt = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await setImmediate();
    pauseAt = performance.now() + SLICE_MS;
  }
}
