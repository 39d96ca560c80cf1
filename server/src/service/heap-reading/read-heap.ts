import { freemem, totalmem } from "node:os";
import { join } from "node:path";
import type { HeapData, HeapProgress } from "../../disk/heap-file";
import { InputError } from "../../errors";
import { packagedJdk } from "../../lookup/jdk/load-jdk";
import { createProfile } from "../../vm/registry";
import type { ProfileRequest } from "../../vm/types";
import type { Parcels } from "./parcels";
import { unhurried } from "../common/unhurried";

export interface ReadingOptions {
  readonly totalsOnly?: boolean;
  readonly showValues?: boolean;
  /** The bytes that a dump's indexes may take. By default, most of what is free. */
  readonly memory?: number;
  /** For a dump that does not name its VM's mode. */
  readonly assumed?: ProfileRequest;
}

export interface Background {
  readonly signal: AbortSignal;
  readonly onProgress: HeapProgress;
}

export interface WorkerTask {
  readonly file: string;
  readonly options: ReadingOptions;
}

export type WorkerMessage =
  { readonly progress: Parameters<HeapProgress> } | { readonly parcels: Parcels } | { readonly problem: string };

/** On this thread. */
export async function readHeap(file: string, options: ReadingOptions, onProgress?: HeapProgress): Promise<HeapData> {
  // Other commands must not pay for loading streams.
  const { readHeapFile } = await import("../../disk/heap-file");
  const { memory = freeMemory(), assumed } = options;
  return readHeapFile(
    file,
    { ...options, memory, assumed: assumed && createProfile(assumed), jdk: packagedJdk },
    onProgress,
  );
}

/** On a thread of its own, whose end also gives the indexes' memory back. Rejects once the signal aborts. */
export async function readHeapInBackground(task: WorkerTask, { signal, onProgress }: Background): Promise<HeapData> {
  const [{ Worker }, { unpack }] = await Promise.all([import("node:worker_threads"), import("./parcels")]);
  signal.throwIfAborted();
  const worker = new Worker(join(__dirname, "heap-worker.js"), { workerData: task });
  const stop = (): void => void worker.terminate();
  signal.addEventListener("abort", stop);
  const parcels = await new Promise<Parcels>((resolve, reject) => {
    worker.on("message", (message: WorkerMessage) => {
      if ("progress" in message) onProgress(...message.progress);
      else if ("parcels" in message) resolve(message.parcels);
      else reject(new InputError(message.problem));
    });
    worker.on("error", (error: NodeJS.ErrnoException) =>
      reject(
        error.code === "ERR_WORKER_OUT_OF_MEMORY"
          ? new InputError(`There is not enough memory to read ${task.file}.`)
          : error,
      ),
    );
    worker.on("exit", () => reject(new InputError(`Reading ${task.file} was stopped.`)));
  }).finally(() => signal.removeEventListener("abort", stop));
  return unhurried(unpack(parcels));
}

/** macOS counts its caches as used, and a container may have less than its machine. */
function freeMemory(): number {
  const free = process.platform === "darwin" ? totalmem() / 2 : freemem();
  return 0.8 * Math.min(free, (process.constrainedMemory() || Infinity) - process.memoryUsage.rss());
}
