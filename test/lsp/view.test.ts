import { parseXml } from "@rgrove/parse-xml";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { JLAYOUT } from "../../scripts/paths";
import type { Diagram } from "../../server/src/protocol/diagram";
import { EXPORT_REQUEST, viewRequest, type Tab, type Views } from "../../server/src/protocol/view";
import { startTestServer, type TestServer } from "./support/server";
import { LOST, SHOP } from "./view-sources";

const ORDER = "shop/Order.java";

/** A row a line: its offset, then each block's name and width. */
function drawn(diagram: Diagram | undefined): string[] {
  return (diagram?.rows ?? []).map(({ offset, blocks, folded, cacheLines }) => {
    const names = blocks.map(({ slot, width }) => `${diagram?.slots[slot]?.name}:${width}`);
    return [offset, ...names, folded && `×${folded}`, cacheLines && `|${cacheLines}`]
      .filter((it) => it !== undefined)
      .join(" ");
  });
}

describe("the layout view's requests", () => {
  let server: TestServer;
  before(async () => {
    server = await startTestServer({ files: { ...SHOP, "Lost.java": LOST } });
    await server.open(ORDER);
  });
  afterEach(() => server.configure({}));
  after(() => server.stop());

  const view = <T extends Tab>(tab: T, params: object = {}, file = ORDER) =>
    server.request<Views[T]>(viewRequest(tab), { uri: server.uriOf(file), ...params });
  const exported = (tab: Tab, format: string, params: object = {}) =>
    server.request<string>(EXPORT_REQUEST, { uri: server.uriOf(ORDER), tab, format, ...params });
  const at = (text: string) => ({ position: server.positionOf(ORDER, text) });
  async function layoutOfText(text: string, settings: object = {}) {
    await server.configure(settings);
    await server.open("untitled:Scratch", text);
    return view("layout", {}, "untitled:Scratch").finally(() => server.close("untitled:Scratch"));
  }

  describe("layout", () => {
    it("draws rows of one word, and says where the bytes go", async () => {
      const { diagram, facts } = await view("layout");
      assert.deepEqual(drawn(diagram), ["0 mark:8 |0", "8 class:4 dirty:1 hole:3", "16 id:8", "24 count:4 name:4"]);
      assert.deepEqual(
        diagram?.legend.map(({ label, bytes, ancestor }) => [label, bytes, ancestor]),
        [
          ["Header", 12, undefined],
          ["From Entity", 9, 1],
          ["Own fields", 8, undefined],
          ["Holes", 3, undefined],
        ],
      );
      assert.equal(diagram?.slots[3]?.note, "aligns id to 8 bytes");
      assert.deepEqual(facts.slice(0, 2), ["3 bytes lost to padding (9%)", "3 bytes free for new fields"]);
    });

    it("cuts a long over two rows of a 32-bit word, and names it once", async () => {
      await server.configure({ wordSize: 32 });
      const { diagram } = await view("layout");
      assert.deepEqual(drawn(diagram).slice(0, 4), ["0 mark:4 |0", "4 class:4", "8 id:4", "12 id:4"]);
      assert.deepEqual(
        diagram?.rows.slice(2, 4).map(({ blocks }) => blocks[0]?.caption),
        ["long", undefined],
      );
    });

    it("shows the innermost class at the cursor, and marks the field there", async () => {
      const { shown, diagram, cursor = -1 } = await view("layout", at("int product"));
      assert.equal(shown?.name, "shop.Order$Line");
      assert.equal(diagram?.slots[cursor]?.name, "product");
    });

    it("keeps the last class while the cursor is outside all", async () => {
      const { shown } = await view("layout", { ...at("package"), className: "shop.Order$Line" });
      assert.equal(shown?.name, "shop.Order$Line");
    });

    it("shows only the pinned class, or none", async () => {
      const pinned = (className: string) => view("layout", { ...at("int product"), className, pinned: true });
      assert.equal((await pinned("shop.Order")).shown?.name, "shop.Order");
      assert.equal((await pinned("shop.Gone")).shown, undefined);
    });

    it("shows a hidden field for what it is", async () => {
      const hidden = (await view("layout", at("int product"))).diagram?.slots.find(({ kind }) => kind === "hidden");
      assert.deepEqual([hidden?.name, hidden?.offset], ["this$0", 16]);
      assert.match(hidden?.note ?? "", /enclosing Order.*javac/);
    });

    it("locates an inherited field in its own file", async () => {
      const { diagram, locations } = await view("layout");
      assert.deepEqual(locations[diagram?.slots.findIndex(({ name }) => name === "id") ?? -1], {
        uri: server.uriOf("shop/Entity.java"),
        range: { start: { line: 2, character: 7 }, end: { line: 2, character: 9 } },
      });
    });

    it("folds contended padding, and counts cache lines of either size", async () => {
      const text = "@jdk.internal.vm.annotation.Contended class Hot { int n; }";
      const settings = { vmOptions: "-XX:-RestrictContended" };
      assert.deepEqual(drawn((await layoutOfText(text, settings)).diagram), [
        "0 mark:8 |0",
        "8 class:4 @Contended:4",
        "16 @Contended:8 ×15 |1–2",
        "136 @Contended:4 n:4",
        "144 @Contended:8 ×16 |3–4",
      ]);
      const { diagram } = await layoutOfText(text, { ...settings, cacheLineSize: 128 });
      assert.deepEqual(
        diagram?.rows.flatMap(({ cacheLines }) => cacheLines ?? []),
        ["0", "1", "2"],
      );
    });

    it("says how likely the selected field is to share a cache line with each other one", async () => {
      assert.deepEqual((await view("layout")).lineSharing, { placements: 8, odds: [] });
      const { lineSharing } = await view("layout", { slot: 5 });
      assert.deepEqual(lineSharing?.odds, ["", "", "6 of 8", "", "7 of 8", "selected", "always"]);
    });

    it("stands still while a member is being begun", async () => {
      const textWith = (begun: string) => `class A {\n  int a;\n  ${begun}\n  long b;\n}\n`;
      const picture = ({ certainty, reasons, diagram, facts }: Views["layout"]) => [certainty, reasons, diagram, facts];
      await server.open("untitled:Typed", textWith(""));
      const before = picture(await view("layout", {}, "untitled:Typed"));
      const typed = "public String describe() {";
      for (let end = 1; end < typed.length; end++) {
        await server.replace("untitled:Typed", textWith(typed.slice(0, end - 1)), textWith(typed.slice(0, end)));
        assert.deepEqual(picture(await view("layout", {}, "untitled:Typed")), before, typed.slice(0, end));
      }
      await server.close("untitled:Typed");
    });

    it("starts JNode's rows at its negative header", async () => {
      const { diagram } = await layoutOfText("class A { int a; }", { vm: "jnode" });
      assert.deepEqual(drawn(diagram), ["-16 flags:8 |0", "-8 tib:8", "0 a:4 padding:4"]);
    });

    it("gives an incomplete class its reason and its fields, but no offsets", async () => {
      const { certainty, reasons, diagram, unplaced } = await view("layout", {}, "Lost.java");
      assert.deepEqual([certainty, reasons[0]?.remedy, diagram], ["incomplete", "classpath", undefined]);
      assert.deepEqual(unplaced, [{ kind: "field", name: "known", type: "long", size: 8 }]);
    });

    it("says that a file is gone, with no message of its own to the user", async () => {
      await assert.rejects(view("layout", {}, "Gone.java"), /Gone.java is no longer there/);
      assert.deepEqual(server.messages(), []);
    });
  });

  describe("compare", () => {
    it("answers for 32 bits, a large heap, compact headers and Android", async () => {
      const { groups } = await view("compare");
      assert.deepEqual(
        groups.map(({ profiles, diagram, growth }) => [profiles[0]?.title, diagram?.size, growth]),
        [
          ["selected", 32, 0],
          ["32-bit", 32, 0],
          ["large heap", 40, 8],
          ["compact headers", 32, 0],
          ["Android", 32, 0],
        ],
      );
    });

    it("groups equal layouts, marks what differs, and names an impossible profile", async () => {
      const profiles = [
        { vm: "hotspot-21" },
        { vm: "dalvik", wordSize: 64 },
        { vm: "hotspot-25", vmOptions: "-Xmx64g" },
      ];
      const { groups, rows, problems } = await view("compare", { profiles });
      assert.deepEqual(
        groups.map((group) => group.profiles.map(({ index }) => index)),
        [[undefined, 0], [2]],
      );
      assert.deepEqual(
        groups[1]?.changedSlots.map((slot) => groups[1]?.diagram?.slots[slot]?.name),
        ["name"],
      );
      assert.deepEqual(
        rows
          .filter(({ cells }) => cells[1]?.differs)
          .map(({ name, cells }) => [name, ...cells.map(({ text }) => text)]),
        [
          ["name", "@28 · 4 B", "@32 · 8 B"],
          ["padding", "3 B", "7 B"],
        ],
      );
      assert.equal(problems[0]?.index, 1);
      assert.match(problems[0]?.message ?? "", /64-bit Dalvik/);
    });
  });

  describe("header", () => {
    it("reads a pasted word", async () => {
      await server.configure({ vm: "hotspot-11" });
      const { decoded } = await view("header", { word: "01 25 b2 74 65 00 00 00" });
      assert.deepEqual([decoded?.state, decoded?.hash, decoded?.age], ["unlocked", 1702146597, 0]);
    });

    it("still gives the bit fields beside text that is no word", async () => {
      const { problem, words } = await view("header", { word: "hello" });
      assert.match(problem ?? "", /not a header word/);
      assert.deepEqual(
        words.map(({ name }) => name),
        ["mark", "class"],
      );
    });
  });

  describe("arrays", () => {
    it("draws a short array's every element", async () => {
      const { diagram } = await view("arrays", { element: "short", length: "3" });
      assert.deepEqual(drawn(diagram), ["0 mark:8 |0", "8 class:4 length:4", "16 [0]:2 [1]:2 [2]:2 padding:2"]);
    });

    it("folds the longest array into a few rows", async () => {
      const { diagram } = await view("arrays", { element: "long", length: "2_147_483_647" });
      assert.equal(diagram.size, 16 + 8 * 2147483647);
      assert.deepEqual(
        diagram.slots.slice(3).map(({ name }) => name),
        ["[0]", "[1]", "[2] … [2147483645]", "[2147483646]"],
      );
      assert.equal(diagram.rows.length, 6);
    });

    it("refuses a misspelt primitive and an impossible length", async () => {
      await assert.rejects(view("arrays", { element: "lng", length: "1" }), /element type/);
      await assert.rejects(view("arrays", { element: "int", length: "-1" }), /whole number/);
      await assert.rejects(view("arrays", { element: "int", length: "2147483648" }), /0 to 2147483647/);
    });
  });

  describe("export", () => {
    const printed = (...args: string[]) =>
      execFileSync(process.execPath, [JLAYOUT, ...args], { cwd: server.folder, encoding: "utf8" });

    it("copies what the command prints", async () => {
      const ofOrder = [ORDER, "--class", "shop.Order", "--format"];
      for (const format of ["text", "markdown", "json"]) {
        assert.equal(await exported("layout", format), printed("show", ...ofOrder, format));
      }
      assert.equal(await exported("compare", "markdown"), printed("compare", ...ofOrder, "markdown"));
      assert.equal(await exported("arrays", "text", { element: "long", length: "5" }), printed("array", "long", "5"));
      assert.equal(await exported("header", "json", { word: "0x9" }), printed("header", "0x9", "--format", "json"));
    });

    it("draws well-formed SVG in which the user's text stays text", async () => {
      await server.configure({ vmOptions: "-Dx=<script>&\u0001" });
      const svg = await exported("layout", "svg");
      assert.match(parseXml(svg).text, /-Dx=<script>&\\u0001[^]*mark[^]*dirty[^]*hole[^]*count/);
      assert.doesNotMatch(svg, /<script|href/);
      assert.match(parseXml(await exported("compare", "svg")).text, /large heap \(\+8\)/);
      const array = await exported("arrays", "svg", { element: "List<String>", length: "2" });
      assert.match(parseXml(array).text, /List<String>\[2\]/);
    });

    it("draws nothing of an incomplete class", () =>
      assert.rejects(exported("layout", "svg", { uri: server.uriOf("Lost.java") }), /Lost is incomplete/));
  });
});
