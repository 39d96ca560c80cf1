import assert from "node:assert/strict";
import { rmSync, statSync, truncateSync } from "node:fs";
import { delimiter, join } from "node:path";
import { readHistogram } from "../../server/src/heap/histogram/read-histogram";
import { findJdk, jdkAt } from "../../server/src/verify/find-jdk";
import { jsonOf } from "../cli/run";
import { tempFolder } from "../support/project";
import { askPlanted, compilePlanted } from "./planted";

/** JDK 17 and 25 are always tried. `HEAP_JDKS` adds the homes of others, separated as in `PATH`. */
const JDKS = [17, 25, ...(process.env.HEAP_JDKS?.split(delimiter).filter(Boolean) ?? [])];
const ORDERS = 80_000;

/** Options, and the versions that have them. */
const MODES: [string, number?, number?][] = [
  [""],
  ["-XX:-UseCompressedOops -XX:+UseParallelGC"],
  ["-XX:ObjectAlignmentInBytes=16 -XX:+UseSerialGC -XX:-RestrictContended"],
  ["-XX:-UseCompressedClassPointers -XX:-CompactStrings", 9, 24],
  ["-XX:+UseZGC", 17],
  ["-XX:+UseCompactObjectHeaders", 25, 26],
  ["-XX:-UseCompactObjectHeaders", 27],
];
/** A dump has fillers as `int[]`, and lacks the archived `Class` objects of classes that were never loaded. */
const APART = /^(java\.lang\.Class|int\[\]|.*\.Filler\w+(\[\])?;?)$/;

const padded = (annotation) => `public class Padded {
  static class Cell { @${annotation} long value; }
  final Cell[] cells = new Cell[500];
  { for (int i = 0; i < cells.length; i++) cells[i] = new Cell(); }
}`;

/** `instances bytes` by name. JDK 8 and 11 leave a lambda's suffix out of a dump. */
function byName(rows) {
  const totals = new Map();
  for (const { name, instances, bytes } of rows) {
    const key = name.replace(/(\$\$Lambda\$\d+|LambdaForm\$\w+)\/.*/, "$1");
    const [count, size] = totals.get(key) ?? [0, 0];
    totals.set(key, [count + instances, size + bytes]);
  }
  return new Map([...totals].map(([name, figures]) => [name, figures.join(" ")]));
}

for (const wanted of JDKS) {
  describe(`a dump of JDK ${wanted}`, () => {
    let jdk, root;
    const reports = new Map();

    before(async () => {
      jdk = await (typeof wanted === "number" ? findJdk({ oldest: wanted, newest: wanted }) : jdkAt(wanted));
      const isOld = jdk.version === 8;
      root = tempFolder({
        "Padded.java": padded(isOld ? "sun.misc.Contended" : "jdk.internal.vm.annotation.Contended"),
      });
      const exports = isOld ? [] : ["--add-exports=java.base/jdk.internal.vm.annotation=ALL-UNNAMED"];
      compilePlanted(jdk, root, join(root, "Padded.java"), ...exports);
    });

    /** The histograms from just before and just after the dump. */
    async function take(options, dumpOptions = "") {
      rmSync(join(root, "app.hprof"), { force: true });
      const settle = ["GC.run", "GC.run_finalization", "GC.class_histogram"];
      const commands = [
        ...settle,
        ...settle,
        `GC.heap_dump ${dumpOptions} ${join(root, "app.hprof")}`,
        "GC.class_histogram",
      ];
      const printed = await askPlanted(
        jdk,
        root,
        options.split(" ").filter(Boolean),
        [`${ORDERS}`, "Padded"],
        commands,
      );
      return printed
        .split(/(?= num +#instances)/)
        .slice(-2)
        .map((text) => readHistogram("jcmd", text).rows);
    }

    it("has the counts and bytes of the same JVM's histogram, in every mode", async () => {
      for (const [options, oldest = 8, newest = Infinity] of MODES) {
        if (jdk.version < oldest || jdk.version > newest) continue;
        const [earlier, later] = await take(options, jdk.version >= 17 && options.includes("Parallel") ? "-gz=1" : "");
        const report = jsonOf(root, "heap", "app.hprof", "--totals-only");
        const [ours, before, after] = [report.totals, earlier, later].map(byName);
        const names = [...new Set([...ours.keys(), ...after.keys()])].filter((name) => !APART.test(name));
        // Cleaners and compilers run on. A class that they touched has no one right count.
        const steady = names.filter((name) => before.get(name) === after.get(name));
        const figures = (totals) => steady.map((name) => `${name} ${totals.get(name)}`);
        assert.deepEqual(figures(ours), figures(after), options);
        assert.ok(steady.length > 0.97 * names.length && steady.includes("Planted$Order"), options);

        const error = report.bytes / later.reduce((sum, { bytes }) => sum + bytes, 0) - 1;
        console.log(
          `      ${jdk.build} ${options}: ${steady.length} of ${names.length} classes, total ${(100 * error).toFixed(2)}%`,
        );
        assert.ok(Math.abs(error) < 0.005, options);
        assert.equal(report.vm.id, `hotspot-${jdk.version}`);
        reports.set(options, report);
      }
    });

    it("predicts the heap of a VM without compressed oops", () => {
      const [report, measured] = [MODES[0], MODES[1]].map(([options]) => reports.get(options));
      // Each run has other fillers, which are `int[]` here.
      const fillers = ({ totals }) => totals.find(({ name }) => name === "int[]").bytes;
      const predicted = report.weights.find(({ title }) => title === "large heap").total.expected - fillers(report);
      const bytes = measured.bytes - fillers(measured);
      console.log(`      from ${report.bytes}, predicted ${predicted}, measured ${bytes}`);
      assert.ok(bytes > 1.15 * report.bytes && Math.abs(predicted / bytes - 1) < 0.03);
    });

    it("shows the waste that was planted", async () => {
      await take(jdk.version >= 27 ? "-XX:-UseCompactObjectHeaders" : "");
      const { fields, waste, notes } = jsonOf(root, "heap", "app.hprof");
      const factsOf = (name) => fields.find((field) => field.class === "Planted$Order" && field.name === name);
      const { status, note, warehouse, tags, attributes, customer } = Object.fromEntries(
        ["status", "note", "warehouse", "tags", "attributes", "customer"].map((name) => [name, factsOf(name)]),
      );
      assert.deepEqual(notes, []);
      assert.deepEqual(
        [status.instances, status.distinct, customer.distinct, customer.meanLength],
        [ORDERS, 20, ORDERS, 17],
      );
      assert.deepEqual(
        [note.nulls, note.meanLength, tags.empty, attributes.empty],
        [0.98 * ORDERS, 8, 0.75 * ORDERS, 0.9 * ORDERS],
      );
      assert.deepEqual([warehouse.distinct, warehouse.min, warehouse.max], [5, 1000, 1004]);

      // The count, and the bytes of each. JDK 8's text has two bytes a character.
      const [nine, five] = jdk.version === 8 ? [40, 32] : [32, 24];
      const planted = [
        ["duplicate-strings Planted$Order.status", ORDERS - 20, 24 + nine],
        ["duplicate-strings Planted$Order.tags", ORDERS / 4 - 3, 24 + five],
        ["duplicate-boxes Planted$Order.warehouse", ORDERS - 5, 16],
        ["empty-collections Planted$Order.tags", 0.75 * ORDERS, 24],
        ["empty-collections Planted$Order.attributes", 0.9 * ORDERS, 48],
        ["spare-capacity Planted$Order.tags", ORDERS / 4, 56 - 24],
        ["spare-capacity Planted$Order.attributes", ORDERS / 10, 80 - 24],
        ["always-null Planted$Order.coupon", ORDERS, 4],
        ["always-null Planted$Order.voucher", ORDERS, 4],
        ["narrower-field Planted$Reading.level", ORDERS, 8],
      ] as const;
      const found = waste.filter((entry) => entry.class.startsWith("Planted$") && entry.field);
      assert.deepEqual(
        found.map((entry) => `${entry.kind} ${entry.class}.${entry.field} ${entry.count} ${entry.bytes}`).sort(),
        planted.map(([place, count, each]) => `${place} ${count} ${count * each}`).sort(),
      );
    });

    it("gives what is left of it when it is cut short", () => {
      const file = join(root, "app.hprof");
      const whole = jsonOf(root, "heap", "app.hprof", "--totals-only").instances;
      truncateSync(file, Math.floor(statSync(file).size * 0.7));
      const { instances, notes, waste, vm } = jsonOf(root, "heap", "app.hprof");
      assert.match(notes[0], /cut short/);
      assert.deepEqual([vm.id, notes.length], [`hotspot-${jdk.version}`, 1]);
      assert.ok(instances > whole / 2 && instances < whole && waste.length > 0);
    });
  });
}
