import assert from "node:assert/strict";
import { CancellationTokenSource, ProgressType } from "vscode-languageserver/node";
import {
  EXPORT_REQUEST,
  viewRequest,
  type WorkspaceProgress,
  type WorkspaceView,
} from "../../server/src/protocol/view";
import { withServer } from "./support/server";
import { classOfFields, LOST, SHOP } from "./view-sources";

const REQUEST = viewRequest("workspace");

describe("the workspace table", () => {
  it("lists every class, with unsaved edits, and copies as JSON", () =>
    withServer({ files: { ...SHOP, "Lost.java": LOST, "Api.java": "interface Api {}" } }, async (server) => {
      await server.open("shop/Entity.java");
      await server.replace("shop/Entity.java", "boolean dirty", "int version");
      const { rows, complete, filesRead, profiles } = await server.request<WorkspaceView>(REQUEST, {});
      assert.deepEqual([complete, filesRead, profiles], [true, 4, ["HotSpot 25 · 64-bit"]]);
      assert.deepEqual(Object.fromEntries(rows.map(({ name, size, padding }) => [name, [size, padding]])), {
        Lost: [undefined, undefined],
        "shop.Entity": [24, 0],
        "shop.Order": [32, 0],
        "shop.Order$Line": [24, 4],
      });

      const chosen = rows.filter(({ name }) => name === "Lost");
      const json = await server.request<string>(EXPORT_REQUEST, { tab: "workspace", format: "json", rows: chosen });
      assert.deepEqual(JSON.parse(json).classes, [
        { name: "Lost", file: "Lost.java", line: 1, certainty: "incomplete", fields: 1, size: null, padding: null },
      ]);
    }));

  it("reports progress, answers hints meanwhile, and stops when it is cancelled", () => {
    const count = 1500;
    const many = Array.from({ length: count }, (_, index) => [`many/C${index}.java`, classOfFields(`C${index}`, 200)]);
    return withServer({ files: { ...SHOP, ...Object.fromEntries(many) } }, async (server) => {
      await server.open("shop/Entity.java");
      const underWay = new Promise<WorkspaceProgress>((resolve) => {
        server.connection.onProgress(new ProgressType<WorkspaceProgress>(), "table", (progress) => {
          if (progress.filesRead > 0) resolve(progress);
        });
      });
      const source = new CancellationTokenSource();
      const report = server.connection.sendRequest<WorkspaceView>(REQUEST, { progressToken: "table" }, source.token);
      assert.equal((await underWay).files, count + 2);
      assert.equal((await server.hints("shop/Entity.java")).length, 3);

      // The report is still unfinished after the hints, so they did not wait for it.
      source.cancel();
      const { complete, filesRead, rows } = await report;
      assert.equal(complete, false);
      assert.ok(filesRead < count && rows.length > 0);
    });
  });
});
