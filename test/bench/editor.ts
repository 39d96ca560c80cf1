import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { startTestServer, type TestServer } from "../lsp/support/server";
import { tempFolder, writeFiles } from "../support/project";
import { classText, fileText, workspace } from "./generate";
import { inTurns, MB, median, percentile, run, type Benchmark, type Row } from "./measure";

const KEYS = 200;
const WARM_UP_KEYS = 20;
const MS_BETWEEN_KEYS = 60;

/** The published java-parser in a process of its own: five parses to warm up, then ten that are timed. */
const TIME_PARSER = `
  import { readFileSync } from "node:fs";
  import { parse } from "java-parser";
  const text = readFileSync(process.argv[1], "utf8");
  const times = Array.from({ length: 15 }, () => {
    const start = performance.now();
    parse(text);
    return performance.now() - start;
  });
  console.log(JSON.stringify(times.slice(5)));`;

const uriOf = (file: string) => pathToFileURL(file).href;

async function withOpenFile<Result>(
  folder: string,
  file: string,
  work: (server: TestServer, uri: string) => Promise<Result>,
) {
  const server = await startTestServer({ folders: [uriOf(folder)] });
  try {
    await server.open(uriOf(file), readFileSync(file, "utf8"));
    return await work(server, uriOf(file));
  } finally {
    await server.stop();
  }
}

/** Each edit gives a text that the server has not seen, and is followed by a request for the whole file's hints. */
async function timeEdits(server: TestServer, uri: string, original: string, textAt: (key: number) => string) {
  const times: number[] = [];
  const answers = new Set<string>();
  for (let key = 0, before = original; key < WARM_UP_KEYS + KEYS; before = textAt(key++)) {
    const change = server.edit(uri, before, textAt(key));
    await pause(MS_BETWEEN_KEYS);
    const start = performance.now();
    await server.notify("textDocument/didChange", change);
    const hints = await server.hints(uri);
    times.push(performance.now() - start);
    assert.ok(hints.length > 50, "The hints are gone.");
    answers.add(JSON.stringify(hints));
  }
  assert.ok(answers.size > 1, "The hints do not follow the edits.");
  return percentile(times.slice(WARM_UP_KEYS), 0.95);
}

export const typing: Benchmark = async ({ javaBase }) => {
  const file = path.join(javaBase, "java", "util", "concurrent", "ConcurrentHashMap.java");
  const against = median(
    JSON.parse((await run(process.execPath, ["--input-type=module", "-e", TIME_PARSER, file])).printed),
  );
  const edits: Record<string, [string, (key: number) => string]> = {
    "a method body": [
      "int hash = spread(key.hashCode());",
      (key) => `int hash =${key % 2 ? "\n" : " "}spread(key.hashCode() + ${key});`,
    ],
    "a field": [
      "private transient volatile long baseCount;",
      (key) => `private transient volatile ${key % 2 ? "long" : "int"} baseCount${key};`,
    ],
  };
  const rows: Row[] = [];
  for (const [place, [original, textAt]] of Object.entries(edits)) {
    const measured = await withOpenFile(javaBase, file, (server, uri) => timeEdits(server, uri, original, textAt));
    const work = `Edit in ${place} to fresh hints, 95th percentile`;
    rows.push({ work, baseline: "one warm parse by java-parser", unit: "ms", measured, against, target: 1 / 25 });
  }
  return rows;
};

export const firstHints: Benchmark = async () => {
  const cases = [
    ["Server start to first hints among 50,000 files", "RuntimeException", 1.5],
    // Listing every folder takes nearly as long as a whole start.
    ["The same with a missing superclass, searched for in all", "lost.Base", 2],
  ] as const;
  const large = tempFolder(workspace(50_000 - 1));
  const rows: Row[] = [];
  for (const [work, superclass, target] of cases) {
    const text = fileText("app.p25000", classText("Opened", 20) + classText("Sub", 1, superclass));
    const timeFirstHints = (folder: string, name: string) => async () => {
      writeFiles(folder, { [name]: text });
      const start = performance.now();
      return withOpenFile(folder, path.join(folder, name), async (server, uri) => {
        assert.ok((await server.hints(uri)).length > 20, "There are no hints.");
        return performance.now() - start;
      });
    };
    const among = timeFirstHints(large, "m50/src/main/java/app/p25000/Opened.java");
    const times = await inTurns(9, among, timeFirstHints(tempFolder(), "Opened.java"));
    rows.push({ work, baseline: "the same file alone", unit: "ms", ...times, target });
  }
  return rows;
};

export const memoryOverEdits: Benchmark = async ({ javaBase }) => {
  const probe = path.join(tempFolder(), "heap");
  const heap = async () => {
    writeFileSync(probe, "");
    while (readFileSync(probe, "utf8") === "") await pause(50);
    return Number(readFileSync(probe, "utf8")) / MB;
  };
  const environment = process.env;
  const options = `--expose-gc --import ${uriOf(path.join(__dirname, "heap-probe.mjs"))}`;
  process.env = { ...environment, JLAYOUT_HEAP_PROBE: probe, NODE_OPTIONS: options };
  return withOpenFile(javaBase, path.join(javaBase, "java", "util", "ArrayList.java"), async (server, uri) => {
    process.env = environment;
    // New names at every edit, so that a cache which never lets go would show.
    const textAt = (edit: number) => `private int size; private pack${edit}.Type${edit} field${edit};`;
    const heaps: number[] = [];
    for (let edit = 1, before = "private int size;"; edit <= 10_000; before = textAt(edit++)) {
      await server.replace(uri, before, textAt(edit));
      assert.notEqual((await server.hints(uri)).length, 0);
      if (edit === 1000 || edit === 10_000) heaps.push(await heap());
    }
    const [against, measured] = heaps;
    return [
      { work: "Server's heap after 10,000 edits", baseline: "after 1,000", unit: "MB", measured, against, target: 1.2 },
    ];
  });
};
