import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { JLAYOUT } from "../../scripts/paths";
import { LIMITS } from "../../server/src/limits";
import { zip } from "../support/archives";
import { tempFolder, type Files } from "../support/project";

// Caps against running out of memory and against a hang. They are not targets: the benchmark has those.
const HEAP_MB = 400;
const HANG_MS = 45_000;

/** Shows a good file and the given ones, and returns the classes by name. */
function showUnderCaps(files: Files) {
  const cwd = tempFolder({ "Good.java": "class Good { long id; }", ...files });
  const args = [
    `--max-old-space-size=${HEAP_MB}`,
    JLAYOUT,
    "show",
    ...Object.keys(files),
    "Good.java",
    "--format=json",
  ];
  const options = { cwd, encoding: "utf8", timeout: HANG_MS, maxBuffer: 2 ** 28 } as const;
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, options);
  assert.equal(signal, null, stderr.slice(0, 500));
  const classes = new Map<string, { size; certainty }>(JSON.parse(stdout).classes.map((each) => [each.name, each]));
  assert.equal(classes.get("Good")?.size, 24);
  return { status, stderr, classes };
}

const numbered = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join("");

describe("a file past a limit", () => {
  const CASES: [name: string, content: () => string | Buffer, cause: RegExp][] = [
    ["Large.java", () => " ".repeat(LIMITS.sourceBytes + 1), /larger than the limit of 16 MiB/],
    [
      "Dense.java",
      () => `class Dense {${"(".repeat(LIMITS.sourceBytes - 20)}`,
      /more than 4 million words and symbols/,
    ],
    ["Crowd.java", () => numbered(500_000, (n) => `class C${n} {}`), /more than 200000 classes/],
    ["Deep.java", () => `class Deep {${"(".repeat(100_000)}`, /nested more than 500 deep/],
    ["bomb.jar", () => zip({ "A.class": Buffer.alloc(LIMITS.archiveEntryBytes + 1) }), /limit of 128 MiB/],
  ];
  for (const [name, content, cause] of CASES) {
    it(`is refused alone and in one line: ${name}`, () => {
      const { status, stderr } = showUnderCaps({ [name]: content() });
      assert.equal(status, 2);
      assert.match(stderr, new RegExp(`^jlayout: Cannot read .*${name}.*${cause.source}.*\\n$`));
    });
  }
});

describe("a file with very many of one thing", () => {
  const CASES: Record<string, [members: () => string, certainty: string]> = {
    annotations: [() => `${"@A ".repeat(200_000)} int a;`, "exact"],
    "array brackets": [() => `int a${"[]".repeat(200_000)};`, "estimate"],
    "parts of a type's name": [() => `${"a.".repeat(100_000)}B b;`, "estimate"],
    "lines of a chain of names": [() => `int a = ${"a.\n".repeat(50_000)}b;`, "exact"],
    "calls in an inner class": [
      () => `class I { ${numbered(30_000, (n) => `void m${n}() { m${n + 1}(); }`)} }`,
      "exact",
    ],
  };
  for (const [what, [members, certainty]] of Object.entries(CASES)) {
    it(`is read: ${what}`, () => {
      const { status, stderr, classes } = showUnderCaps({ "Many.java": `class Many { ${members()} }` });
      assert.deepEqual([status, stderr, classes.get("Many")?.certainty], [0, "", certainty]);
    });
  }
});
