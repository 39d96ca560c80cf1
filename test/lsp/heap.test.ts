import assert from "node:assert/strict";
import type { HistogramInfo } from "../../server/src/protocol/editor";
import { labelsOf } from "./support/check-hints";
import { withServer, type TestServer } from "./support/server";

const histogram = (size: number) => `
 num     #instances         #bytes  class name (module)
   1:       1500000  ${1_500_000 * size}  app.Tick
   2:           999  ${999 * size}  app.Tock
   3:             1             24  java.lang.String (java.base@25)
Total       1501000  ${1_500_999 * size + 24}
`;
const TICK = "src/app/Tick.java";
const files = {
  [TICK]: "package app; class Tick { long time; }\nclass Tock extends Tick {}\nclass Unused {}",
  "usual.txt": Buffer.from(`\uFEFF${histogram(24)}`, "utf16le"),
  "compact.txt": histogram(16),
};

const load = (server: TestServer, file: string) =>
  server.request<HistogramInfo>("javaLayout/loadHistogram", {
    uri: server.uriOf(TICK),
    histogramUri: server.uriOf(file),
  });

describe("a heap histogram", () => {
  it("adds counts and totals to hints and hovers, at the size that the class has now", () =>
    withServer({ files, settings: { hints: { fields: false } } }, async (server) => {
      await server.open(TICK);
      assert.equal((await load(server, "usual.txt")).mismatch, undefined);
      assert.deepEqual(await labelsOf(server, TICK), [
        "24 B (4 B padding) · 1.5M instances, 36 MB",
        "24 B (4 B padding) · 999 instances, 24 kB",
        "16 B (4 B padding)",
      ]);
      assert.match((await server.hover(TICK, "Tick")) ?? "", /1,500,000 instances · 36,000,000 bytes · 6,000,000 of/);
      await server.replace(TICK, "long", "int");
      assert.equal((await labelsOf(server, TICK))[0], "16 B · 1.5M instances, 24 MB · -8 B since opened");
    }));

  it("is ranked, and weighed on another profile", () =>
    withServer({ files }, async (server) => {
      await assert.rejects(server.request("javaLayout/heapReport", {}), /No heap histogram/);
      await load(server, "usual.txt");
      assert.match(await server.request<string>("javaLayout/heapReport", {}), /6,000,000 +1,500,000 +24 +4 +app\.Tick/);
      const target = { vm: "hotspot-25", vmOptions: "-XX:+UseCompactObjectHeaders" };
      assert.match(await server.request<string>("javaLayout/heapReport", { target }), /24,016,008 +-33\.3%/);
    }));

  it("names the profile that fits it", () =>
    withServer({ files }, async (server) => {
      const { mismatch } = await load(server, "compact.txt");
      assert.deepEqual(mismatch?.fitting, {
        vm: "hotspot-25",
        wordSize: 64,
        vmOptions: "-XX:+UseCompactObjectHeaders",
      });
    }));

  it("stays when the next file is no histogram", () =>
    withServer({ files }, async (server) => {
      await server.open(TICK);
      await load(server, "usual.txt");
      await assert.rejects(load(server, TICK), /Tick\.java is not a class histogram/);
      await assert.rejects(load(server, "absent.txt"), /absent\.txt: it does not exist/);
      assert.match((await labelsOf(server, TICK))[0], /1\.5M instances/);
    }));
});
