import { parseXml } from "@rgrove/parse-xml";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../lsp/support/files";
import { classOfFields, LOST, SHOP } from "../lsp/view-sources";
import { eventually } from "./support/eventually";
import { useWorkbench } from "./support/use-workbench";
import { assertAccessible, placeCursor, resizeView, showTab, useTheme } from "./view-support";

const ORDER = "shop/Order.java";

// The tests follow one user through one window, so each starts where the last one ended.
describe("the layout view in VS Code", function () {
  this.bail(true);
  const current = useWorkbench({
    files: { ...SHOP, "Lost.java": LOST, "Big.java": classOfFields("Big", 2000), "Api.java": "interface Api {}\n" },
    viewport: { width: 1280, height: 900 },
  });

  const role = (...args: Parameters<ReturnType<typeof current>["webview"]["getByRole"]>) =>
    current().webview.getByRole(...args);
  const named = (kind: Parameters<typeof role>[0], name: string | RegExp) => role(kind, { name, exact: true });
  const sees = (text: string | RegExp) => current().webview.getByText(text).filter({ visible: true }).first().waitFor();
  const seesClass = (name: string) => named("heading", name).waitFor();
  const slot = (description: string) => role("listbox").getByRole("option", { name: description }).first();
  const press = async (...keys: string[]) => {
    for (const key of keys) await current().page.keyboard.press(key);
  };
  const tableRows = () => role("grid").locator("[role=rowgroup] [role=row]");
  async function setOptions(options: string) {
    await named("textbox", "VM options").fill(options);
    await press("Enter");
  }

  it("offers a way out of its empty states", async () => {
    await current().openFile("Api.java");
    await current().page.locator(".statusbar", { hasText: "HotSpot 25" }).waitFor();
    await current().runCommand("View: Close All Editors");
    await current().runCommand("Java Layout: Decode Object Header");
    await seesClass("Inside the header");
    await showTab(current(), "Layout");
    await sees("Put the cursor in a Java class");
    await assertAccessible(current());
    await named("button", "Open a Java File").click();
    await current().pick("Api.java");
    await sees("This file declares no class");
    await current().runCommand("View: Toggle Primary Side Bar Visibility");
  });

  it("draws the class beside the editor", async () => {
    await current().openFile(ORDER);
    await seesClass("Order");
    await sees("32 bytes");
    await slot("long Entity.id: 8 bytes at offset 16").waitFor();
    await slot("hole: 3 bytes at offset 13").waitFor();
    assert.equal(await tableRows().count(), 7);
  });

  it("follows the cursor into an inner class and its hidden field, unless it is pinned", async () => {
    await placeCursor(current(), ORDER, "int product");
    await slot("this$0: 4 bytes at offset 16, the enclosing Order").waitFor();
    await role("option", { name: "int product", selected: true }).waitFor();
    await named("button", "Pin").click();
    await role("button", { name: "Pin", pressed: true }).waitFor();

    // An edit that the pinned class must show proves that the view has also seen the cursor move.
    await placeCursor(current(), ORDER, "class Line");
    await press("End");
    await current().page.keyboard.insertText(" short extra;");
    await placeCursor(current(), ORDER, "int count");
    await slot("short extra").waitFor();
    await press("Control+z");
    await slot("short extra").waitFor({ state: "detached" });
    await seesClass("Order$Line");
    await placeCursor(current(), ORDER, "int count");
    await named("button", "Pin").click();
    await seesClass("Order");
  });

  it("says how likely the selected field is to share a cache line with each other one", async () => {
    const odds = (field: string, text: string) => role("row", { name: field }).getByText(text).waitFor();
    await odds("count", "selected");
    await odds("Entity.id", "7 of 8");
    await slot("String name: 4 bytes at offset 28, a reference").waitFor();
  });

  it("takes the class that is named under the cursor, or any by its name", async () => {
    await placeCursor(current(), ORDER, "String name");
    await current().runCommand("Java Layout: Show Full Layout");
    await seesClass("String");
    await current().runCommand("Java Layout: Show Layout of Class...");
    await current().page.getByPlaceholder("Type the name of a class").fill("AtomicLong");
    await press("Enter");
    await slot("volatile long value: 8 bytes at offset 16").waitFor();
    await placeCursor(current(), ORDER, "int count");
    await seesClass("Order");
  });

  it("updates while a field is typed", async () => {
    await placeCursor(current(), ORDER, "int count");
    await current().page.keyboard.type("double total; ");
    await slot("double total: 8 bytes at offset 24").waitFor();
    await sees("40 bytes");
    await current().runCommand("File: Revert File");
    await slot("double total").waitFor({ state: "detached" });
    await placeCursor(current(), ORDER, "class Order");
    await sees("32 bytes");
  });

  it("reveals an inherited field in its own file, and stays on the class", async () => {
    await slot("Entity.dirty").click();
    await current().editor("shop/Entity.java").waitFor();
    await current().editor("shop/Entity.java").locator(".selected-text").waitFor();
    await seesClass("Order");
  });

  it("works by keyboard alone", async () => {
    await named("tab", "Layout").focus();
    await press("ArrowRight", "ArrowRight");
    await role("list", { name: "Sizes" }).waitFor();
    await press("Home");
    await named("listbox", "Byte map").waitFor();
    // Past the VM, the word size, the options, the class's name, its list and the pin, to the map.
    await press(...Array(7).fill("Tab"), "End", "ArrowLeft");
    await role("row", { name: "count", selected: true }).waitFor();
    await press("Tab", "Tab", "ArrowDown", "Enter");
    await role("option", { name: "String name", selected: true }).waitFor();
    await current().editor(ORDER).locator(".selected-text").waitFor();
    assert.equal(await current().webview.locator(":focus").getAttribute("aria-label"), "Fields");
  });

  it("changes the profile for the hints too, and refuses an impossible one", async () => {
    await named("radio", "32-bit").click();
    await slot("Entity.id: 8 bytes at offset 8").waitFor();
    await current().line(ORDER, "int count;«@20").waitFor();
    await named("radio", "64-bit").click();
    await slot("Entity.id: 8 bytes at offset 16").waitFor();

    await setOptions("-XX:ObjectAlignmentInBytes=12");
    await role("alert").getByText("power of two").waitFor();
    await setOptions("-Xmx64g");
    await current().line(ORDER, "class Order«40 B").waitFor();
    await sees("40 bytes");
    await setOptions("");
    await sees("32 bytes");

    await named("combobox", "VM").selectOption("dalvik");
    await role("radio", { name: "64-bit", disabled: true }).waitFor();
    await named("combobox", "VM").selectOption("auto");
    await slot("Entity.id: 8 bytes at offset 16").waitFor();
  });

  it("copies Markdown, and saves an SVG", async () => {
    const { page, folder } = current();
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await named("button", "Copy as Markdown").click();
    await sees("Copied as Markdown");
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\| 16 \| 8 \| long \| Entity\.id \|/);

    await named("button", "Save as SVG…").click();
    await eventually(async () => assert.match(await page.locator(".quick-input-box input").inputValue(), /\.svg$/));
    await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await sees("Saved Order-layout.svg");
    assert.match(parseXml(readFileSync(join(folder, "Order-layout.svg"), "utf8")).text, /Order\s+instance: 32 bytes/);
  });

  it("compares profiles, which can be added and removed", async () => {
    await showTab(current(), "Compare");
    await named("article", "large heap")
      .getByRole("option", { name: /String name: 8 bytes.*differs/ })
      .waitFor();
    await named("button", "Remove Android").click();
    await named("article", "Android").waitFor({ state: "detached" });
    await named("combobox", "VM to add").selectOption("hotspot-21");
    await named("button", "Add to Comparison").click();
    await named("article", "selected, hotspot-21").waitFor();
    await named("button", "Back to the default set").click();
    await named("article", "Android").waitFor();
  });

  it("reads a pasted header word, and shows JNode's TIB", async () => {
    await showTab(current(), "Header");
    await named("combobox", "VM").selectOption("jnode");
    await named("region", "Type information block").getByText("compiled IMT").waitFor();
    await named("combobox", "VM").selectOption("hotspot-11");
    await role("textbox", { name: "Paste a mark word" }).fill("01 25 b2 74 65 00 00 00");
    const values = named("region", "The pasted word").getByRole("definition");
    await eventually(async () => assert.deepEqual(await values.allInnerTexts(), ["unlocked", "1702146597", "0"]));
    await current().webview.locator("summary", { hasText: "biasable" }).click();
    await role("table").getByText("epoch", { exact: true }).waitFor();
    await named("combobox", "VM").selectOption("auto");
    await sees("self-forwarded");
  });

  it("lays out arrays, and shows markup as text", async () => {
    await showTab(current(), "Arrays");
    await named("button", "byte").click();
    await named("spinbutton", "Length").fill("1001");
    await sees("1,024 bytes");
    await slot("length: 4 bytes at offset 12").waitFor();
    await slot("padding: 7 bytes at offset 1017").waitFor();
    await sees("123 rows folded");
    await named("textbox", "Element type").fill("List<img/src=x>");
    await seesClass("List<img/src=x>[1001]");
    assert.equal(await current().webview.locator("img").count(), 0);
    await named("button", "byte").click();
  });

  it("lets the page load nothing but its own script and styles", async () => {
    const policy = await current().webview.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
    assert.match(policy ?? "", /^default-src 'none'; script-src 'nonce-[^']+'; style-src 'nonce-[^']+';/);
  });

  it("sorts and filters the workspace, and reveals a class", async () => {
    await showTab(current(), "Workspace");
    await sees("5 classes in 5 files");
    const first = (text: string) => tableRows().first().getByText(text).first().waitFor();
    await first("Big");
    await named("button", "Class").click();
    await named("button", "Class").click();
    await first("Order$Line");
    await named("searchbox", "Filter").fill("incomplete");
    await sees("1 of 5 classes");
    await tableRows().first().click();
    await current().editor("Lost.java").waitFor();
    await named("searchbox", "Filter").fill("");
  });

  it("says why a layout is incomplete, and offers the remedy", async () => {
    await showTab(current(), "Layout");
    await sees("org.example.Missing, the superclass of Lost, was not found");
    await sees("size unknown");
    await assertAccessible(current());
    await named("button", "Get Class Path from the Build").click();
    await current().notification("no Maven or Gradle build file").waitFor();
    await current().runCommand("Notifications: Clear All Notifications");
  });

  it("draws only what is in sight of 2,000 fields, and keeps focus and scroll through an update", async () => {
    await placeCursor(current(), "Lost.java", "class Lost");
    await current().openFile("Big.java");
    await sees("8,016 bytes");
    assert.ok((await current().webview.locator("*").count()) < 1500);
    await named("grid", "Fields").press("End");
    await slot("field1999: 4 bytes at offset 8008").waitFor();
    const scrolled = await named("grid", "Fields").evaluate((grid) => grid.scrollTop);

    writeFiles(current().folder, { "Big.java": classOfFields("Big", 2000).replace("field1999", "renamed") });
    await role("row", { name: "renamed" }).waitFor();
    assert.equal(
      await current()
        .webview.locator(".grid:focus")
        .evaluate((grid) => grid.scrollTop),
      scrolled,
    );
  });

  it("passes axe in each tab and theme, and fits a narrow column", async () => {
    await placeCursor(current(), "Big.java", "field3;");
    await current().openFile(ORDER);
    await placeCursor(current(), ORDER, "int count");
    await seesClass("Order");
    const tabs = {
      Compare: "Android",
      Header: "pasted word",
      Arrays: "folded",
      Workspace: "5 classes",
      Layout: "Holes",
    };
    for (const theme of ["dark", "high-contrast", "high-contrast-light", "light"] as const) {
      await useTheme(current(), theme);
      if (theme === "light") await resizeView(current(), 260);
      for (const [tab, text] of Object.entries(tabs)) {
        await showTab(current(), tab);
        await sees(text);
        await assertAccessible(current());
        const overflow = await current()
          .webview.locator("html")
          .evaluate((page) => page.scrollWidth - page.clientWidth);
        assert.equal(overflow, 0, `${tab} scrolls sideways`);
      }
    }
    await resizeView(current(), 600);
  });

  it("comes back after a window reload, still pinned", async () => {
    await named("combobox", "Class").selectOption("shop.Order$Line");
    await seesClass("Order$Line");
    await named("button", "Pin").click();
    await role("button", { name: "Pin", pressed: true }).waitFor();
    await Promise.all([current().page.waitForEvent("load"), current().runCommand("Developer: Reload Window")]);
    await seesClass("Order$Line");
    await role("button", { name: "Pin", pressed: true }).waitFor();
    await showTab(current(), "Arrays");
    await seesClass("byte[1001]");
  });

  it("outlives a server restart, and shows the progress of a workspace table that can be cancelled", async () => {
    const { folder } = current();
    const many = Array.from({ length: 3000 }, (_, index) => [`many/C${index}.java`, classOfFields(`C${index}`, 300)]);
    writeFiles(folder, Object.fromEntries(many));
    await current().runCommand("Java Layout: Restart");
    await showTab(current(), "Workspace");
    await sees(/Reading [\d,]+ of 3,005 files/);
    await named("button", "Cancel").click();
    await sees(/Cancelled after [\d,]+ of 3,005 files/);
    await named("button", "Refresh").waitFor();
  });
});
