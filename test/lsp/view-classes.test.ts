import assert from "node:assert/strict";
import type { FoundClass } from "../../server/src/protocol/editor";
import { EXPORT_REQUEST, viewRequest, type CompareView, type LayoutView } from "../../server/src/protocol/view";
import { startTestServer, type TestServer } from "./support/server";
import { SHOP } from "./view-sources";

const TILL = "shop/Till.java";
const SOURCE = `package shop;
class Till implements Runnable {
  java.util.ArrayList<Order> open = null;
  public void run() { open.clear(); }
}
`;

describe("the class that the view is to show", () => {
  let server: TestServer;
  let uri: string;
  before(async () => {
    server = await startTestServer({ files: { ...SHOP, [TILL]: SOURCE } });
    uri = server.uriOf(TILL);
    await server.open(TILL);
  });
  after(() => server.stop());

  const layout = (subject: object) => server.request<LayoutView>(viewRequest("layout"), subject);

  it("is the one named under the cursor, if that has a layout", async () => {
    const at = (text: string) => server.request("javaLayout/classAt", { uri, position: server.positionOf(TILL, text) });
    assert.deepEqual(await Promise.all(["Order", "ArrayList", "Runnable", "open.clear", "void"].map(at)), [
      "shop.Order",
      "java.util.ArrayList",
      null,
      null,
      null,
    ]);
  });

  it("is found by a part of its name, the project's first", async () => {
    const search = (text: string) => server.request<FoundClass[]>("javaLayout/searchClasses", { uri, text });
    assert.deepEqual((await search("enti"))[0], { name: "shop.Entity", place: "source" });
    assert.deepEqual((await search("concurrenthashm"))[0], {
      name: "java.util.concurrent.ConcurrentHashMap",
      place: "jdk",
    });
    assert.deepEqual(await search(" "), []);
  });

  it("may be in another file, whose classes are then offered", async () => {
    const { shown, classes } = await layout({ uri, className: "shop.Order" });
    assert.equal(shown?.location?.uri, server.uriOf("shop/Order.java"));
    assert.deepEqual(
      classes.map(({ simpleName }) => simpleName),
      ["Order", "Order$Line"],
    );
  });

  it("may be the JDK's, seen from a file, a folder or nowhere, in every tab", async () => {
    for (const from of [uri, server.uriOf("shop"), undefined]) {
      const subject = { uri: from, className: "java.util.ArrayList" };
      assert.equal((await layout(subject)).diagram?.size, 24);
      const text = await server.request<string>(EXPORT_REQUEST, { ...subject, tab: "layout", format: "text" });
      assert.match(text, /ArrayList\.elementData/);
      const profiles = [{ vmOptions: "-Xmx64g" }];
      const { groups } = await server.request<CompareView>(viewRequest("compare"), { ...subject, profiles });
      assert.deepEqual(
        groups.map(({ diagram }) => diagram?.size),
        [24, 32],
      );
    }
  });

  it("is never replaced by another when it has no layout", async () => {
    await assert.rejects(layout({ uri, className: "java.lang.Runnable" }), /Runnable has no layout/);
  });
});
