import assert from "node:assert/strict";
import { CancellationTokenSource, ProgressType } from "vscode-languageserver";
import type { HistogramInfo } from "../../server/src/protocol/editor";
import type { HeapLoading, HeapView } from "../../server/src/protocol/heap-view";
import type { WorkspaceView } from "../../server/src/protocol/view";
import { ORDER_SOURCE, ordersDump } from "../support/hprof";
import { labelsOf } from "./support/check-hints";
import { withServer, type TestServer } from "./support/server";

const ORDER = "src/shop/Order.java";
const dump = ordersDump(2000).bytes();
const files = {
  [ORDER]: ORDER_SOURCE,
  "src/shop/Unused.java": "package shop; class Unused {}",
  "app.hprof": dump,
  "cut.hprof": dump.subarray(0, dump.length / 2),
  "empty.hprof": dump.subarray(0, 100),
  "compact.hprof": ordersDump(10, { arrayBase: 12 }).bytes(),
  "21.hprof": ordersDump(10, { jdk: 21 }).bytes(),
};

const paramsFor = (server: TestServer, file: string) => ({
  uri: server.uriOf(ORDER),
  histogramUri: server.uriOf(file),
});
const load = (server: TestServer, file: string, more = {}) =>
  server.request<HistogramInfo>("javaLayout/loadHistogram", { ...paramsFor(server, file), ...more });
const tabOf = async (server: TestServer) => (await server.request<HeapView>("javaLayout/view/heap", {})).heap;

describe("a heap dump in the editor", () => {
  it("puts its facts on the fields, with no value of a String", () =>
    withServer({ files }, async (server) => {
      await server.open(ORDER);
      await load(server, "app.hprof");
      const labels = (await labelsOf(server, ORDER)).join("\n");
      assert.match(labels, /instances[^]*20 distinct\n.*null in 98%\n.*5 distinct\n.*empty in 75%/);
      const hover = await server.hover(ORDER, "status");
      assert.match(hover, /1,980 Strings are copies/);
      assert.doesNotMatch(hover + JSON.stringify(await tabOf(server)), /secret/);
    }));

  it("fills the Heap tab, whose rows follow the edits", () =>
    withServer({ files }, async (server) => {
      assert.equal(await tabOf(server), undefined);
      await server.open(ORDER);
      await load(server, "app.hprof");
      const { conclusion, wins, classes, mismatch } = await tabOf(server);
      assert.deepEqual(
        conclusion.map(({ title }) => title),
        ["Could be won", "Compact headers", "Large heap", "32-bit"],
      );
      assert.deepEqual([wins[0].place, wins[0].bytes, mismatch], ["Order.status", 1980 * 56, undefined]);
      assert.deepEqual(wins[0].location.range.start, server.positionOf(ORDER, "status"));
      assert.deepEqual(
        classes.filter(({ location }) => location).map(({ name }) => name),
        ["shop.Order"],
      );

      await server.replace(ORDER, "long id;", "long id;\n\n");
      assert.deepEqual((await tabOf(server)).wins[0].location.range.start, server.positionOf(ORDER, "status"));
      const copied = await server.request<string>("javaLayout/view/export", { tab: "heap", format: "json" });
      assert.equal(JSON.parse(copied).waste[0].field, "status");
    }));

  it("gives the Workspace tab its counts, until it is cleared", () =>
    withServer({ files }, async (server) => {
      const counts = async () =>
        (await server.request<WorkspaceView>("javaLayout/view/workspace", {})).rows.map(({ instances }) => instances);
      await load(server, "app.hprof");
      assert.deepEqual(await counts(), [2000, 0]);
      await server.request("javaLayout/clearHistogram", {});
      assert.deepEqual([await counts(), await tabOf(server)], [[undefined, undefined], undefined]);
    }));

  it("offers the dump's profile only where the hints' sizes differ", () =>
    withServer({ files }, async (server) => {
      assert.equal((await load(server, "21.hprof")).mismatch, undefined);
      const { fitting } = (await load(server, "compact.hprof")).mismatch;
      assert.deepEqual([fitting.vm, fitting.vmOptions], ["hotspot-25", "-XX:+UseCompactObjectHeaders"]);
    }));

  it("reports its progress, and says when it is cut short", () =>
    withServer({ files }, async (server) => {
      const percents = [];
      server.connection.onProgress(new ProgressType<HeapLoading>(), "token", ({ percent }) => percents.push(percent));
      await load(server, "cut.hprof", { progressToken: "token" });
      assert.ok(percents.length >= 2 && percents.every((percent, index) => percent >= (percents[index - 1] ?? 0)));
      assert.match((await tabOf(server)).notes[0], /cut short/);
    }));

  it("answers hints while it loads, and keeps the heap before it if that is cancelled or fails", () =>
    withServer({ files }, async (server) => {
      await server.open(ORDER);
      await load(server, "21.hprof");
      await labelsOf(server, ORDER);
      const cancelling = new CancellationTokenSource();
      const loading = server.connection.sendRequest(
        "javaLayout/loadHistogram",
        paramsFor(server, "app.hprof"),
        cancelling.token,
      );
      const cancelled = assert.rejects(loading, /Cancelled/);
      // Starting a thread takes far longer than these hints, which the server has kept.
      assert.match((await labelsOf(server, ORDER))[0], /10 instances/);
      cancelling.cancel();
      await cancelled;
      await assert.rejects(load(server, "empty.hprof"), /ends before its first object/);
      assert.equal((await tabOf(server)).fileName, "21.hprof");
    }));
});
