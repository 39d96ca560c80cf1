import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../errors";
import { pack } from "./parcels";
import { readHeap, type WorkerMessage, type WorkerTask } from "./read-heap";

// This is dist/heap-worker.js, the thread that `readHeapInBackground` starts.

const PROGRESS_EVERY_MS = 100;

async function work({ file, options }: WorkerTask, post: (message: WorkerMessage) => void): Promise<void> {
  let reportAt = 0;
  const report = (pass: number, share: number): void => {
    if (performance.now() < reportAt && share < 1) return;
    reportAt = performance.now() + PROGRESS_EVERY_MS;
    post({ progress: [pass, share] });
  };
  try {
    post({ parcels: pack(await readHeap(file, options, report)) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    post({ problem: error.message });
  }
}

void work(workerData as WorkerTask, (message) => parentPort?.postMessage(message));
