import { parseXml } from "@rgrove/parse-xml";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./support/eventually";
import { useWorkbench } from "./support/use-workbench";
import { assertAccessible, placeCursor, resizeView, useTheme } from "./view-support";

const QUOTE = `import java.util.*;

class Quote {
  String symbol;
  Double price;
  Long volume;
}

class Book {
  static final Map<Long, Quote> BY_ID = new HashMap<>();
  List<Quote> recent;
  Runnable listener;
}

class Alarm implements Runnable {
  long due;
  public void run() {}
}
`;

// The tests follow one user through one window, so each starts where the last one ended.
// On HotSpot 25 a Quote, a Double, a Long and an empty String each take 24 bytes.
describe("the Footprint tab in VS Code", function () {
  this.bail(true);
  const current = useWorkbench({
    files: { "Quote.java": QUOTE },
    open: "Quote.java",
    viewport: { width: 1280, height: 900 },
  });

  const named = (kind: Parameters<ReturnType<typeof current>["webview"]["getByRole"]>[0], name: string) =>
    current().webview.getByRole(kind, { name, exact: true });
  const sees = (text: string | RegExp) => current().webview.getByText(text).filter({ visible: true }).first().waitFor();
  const totals = (text: string) =>
    eventually(async () => assert.equal(await current().webview.locator(".heading .size").textContent(), text));
  const press = async (...keys: string[]) => {
    for (const key of keys) await current().page.keyboard.press(key);
  };

  it("shows the class at the cursor, and takes a length in place", async () => {
    await current().page.locator(".statusbar", { hasText: "HotSpot 25" }).waitFor();
    await current().runCommand("View: Toggle Primary Side Bar Visibility");
    await current().runCommand("Java Layout: Show Footprint");
    await named("heading", "Quote").waitFor();
    await totals("at least 96 bytes");
    await sees("the instance alone is 24 bytes");
    await named("textbox", "characters of symbol").fill("4");
    await totals("120 bytes");
    await named("combobox", "What volume holds").selectOption("null");
    await totals("96 bytes");
  });

  it("follows the cursor and the typing, and keeps each class's inputs", async () => {
    await placeCursor(current(), "Quote.java", "List<Quote> recent");
    await named("heading", "Book").waitFor();
    await totals("at least 48 bytes");
    await placeCursor(current(), "Quote.java", "Double price");
    await totals("96 bytes");
    await current().page.keyboard.insertText("UUID id; ");
    await totals("136 bytes");
    await current().runCommand("File: Revert File");
    await totals("96 bytes");
  });

  it("is worked by the keyboard alone, and says what does not fit", async () => {
    await placeCursor(current(), "Quote.java", "List<Quote> recent");
    await named("combobox", "What recent holds").focus();
    await press("L", "i", "n", "Tab", "2");
    await sees("LinkedList.Node");
    await totals(`at least ${24 + 32 + 2 * (24 + 96)} bytes`);

    await named("combobox", "What listener holds").selectOption("Another class…");
    await current().page.keyboard.type("Quote\n");
    await sees("cannot be Quote: it is declared as Runnable");
    await named("combobox", "What listener holds").selectOption("Another class…");
    await current().page.keyboard.type("Alarm\n");
    await totals("at least 320 bytes");

    await named("button", "Inside recent").focus();
    await press("Enter");
    await named("button", "1 unknown").waitFor();
    await named("button", "Reset").click();
    await totals("at least 48 bytes");
  });

  it("takes any type, and names a wrong one", async () => {
    await named("textbox", "Type").fill("ArrayList<Qoute>");
    await press("Enter");
    await sees("Did you mean Quote?");
    await named("button", "Back to Book").click();
    await named("button", "Book[]").click();
    await sees("52 bytes per element");
  });

  it("answers what a million entries of a map cost, after one command and one number", async () => {
    await placeCursor(current(), "Quote.java", "BY_ID");
    await current().runCommand("Java Layout: What Does This Field Cost?");
    await current().page.getByText("How many entries?").waitFor();
    await press("Enter");
    await named("heading", "Book.BY_ID").waitFor();
    // The map, 2^21 slots, and for each entry a node, a key and a Quote with its values.
    await sees(`${(48 + 16 + 4 * 2 ** 21 + 1e6 * (32 + 24 + 96)).toLocaleString("en-US")} bytes in`);
    await sees("160.4 bytes per entry");
    await named("list", "On other VMs").getByText("compact headers").waitFor();
    await current().webview.locator(".tile", { hasText: "symbol" }).click();
    await current().page.keyboard.type("4");
    await sees("184.4 bytes per entry");
  });

  it("copies the command, and saves the picture", async () => {
    await current().page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await named("button", "Copy as command").click();
    await sees("Copied as");
    assert.equal(
      await current().page.evaluate(() => navigator.clipboard.readText()),
      "jlayout footprint 'Book#BY_ID' Quote.java --given 1000000 --given value.symbol=4 --vm=hotspot-25\n",
    );

    await named("button", "Save as SVG…").click();
    await eventually(async () =>
      assert.match(await current().page.locator(".quick-input-box input").inputValue(), /\.svg$/),
    );
    await current().page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await sees("Saved");
    const svg = parseXml(readFileSync(join(current().folder, "Book-BY_ID-footprint.svg"), "utf8"));
    assert.match(svg.text, /184\.4 bytes per entry/);
  });

  it("passes axe in each theme, and fits a narrow column", async () => {
    await named("textbox", "characters of value.symbol").fill("many");
    await sees("many is not a size");
    for (const theme of ["dark", "high-contrast", "high-contrast-light", "light"] as const) {
      await useTheme(current(), theme);
      if (theme === "light") await resizeView(current(), 260);
      await assertAccessible(current());
      await current().screenshot(`footprint-${theme}`);
    }
    assert.equal(
      await current()
        .webview.locator("html")
        .evaluate((page) => page.scrollWidth - page.clientWidth),
      0,
    );
  });
});
