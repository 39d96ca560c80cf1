import assert from "node:assert/strict";
import { ORDER_SOURCE, ordersDump } from "../support/hprof";
import { eventually } from "./support/eventually";
import { useWorkbench } from "./support/use-workbench";
import { assertAccessible, resizeView, showTab, useTheme } from "./view-support";

const ORDER = "src/shop/Order.java";

describe("a heap dump", () => {
  const files = { [ORDER]: ORDER_SOURCE, "app.hprof": ordersDump(5000).bytes() };
  const current = useWorkbench({ files, open: ORDER });
  const cursorLine = () => current().editor(ORDER).locator(".active-line-number").innerText();

  it("is loaded from the explorer, and puts its facts on the fields", async () => {
    const { page, line, hover, screenshot } = current();
    await line(ORDER, "long id;«@16").waitFor();
    await page.getByRole("treeitem", { name: "app.hprof" }).click({ button: "right" });
    await page.getByRole("menuitem", { name: "Load Heap Dump or Histogram" }).click({ delay: 200 });
    for (const fact of ["null in 98%", "empty in 75%", "20 distinct"]) await line(ORDER, fact).waitFor();
    assert.match(await line(ORDER, "String note;").innerText(), /null\sin\s98%/);
    await current().webview.getByRole("heading", { name: "app.hprof" }).waitFor();
    await (await hover(ORDER, "status")).getByText("4,980 Strings are copies").waitFor();
    await screenshot("heap-hover");
  });

  it("leads with the conclusion, and its rows lead to the source by pointer and by key", async () => {
    const { webview, page } = current();
    assert.match(
      await webview.locator("#tab-panel").innerText(),
      /Could be won[^]*Compact headers\s+−\d[^]*Largest wins[^]*By class/,
    );
    await webview.getByRole("option", { name: /Order\.status/ }).click();
    await eventually(async () => assert.equal(await cursorLine(), "8"));
    await webview.getByRole("listbox", { name: "Largest wins" }).focus();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await eventually(async () => assert.equal(await cursorLine(), "11"));
    await webview.getByTitle(/^shop\.Order: /).click();
    await eventually(async () => assert.equal(await cursorLine(), "6"));
    await webview.getByRole("row", { name: /^Order/, selected: true }).waitFor();
  });

  it("is accessible in every theme, and fits a narrow view", async () => {
    const workbench = current();
    for (const theme of ["high-contrast", "high-contrast-light", "dark", "light"] as const) {
      await useTheme(workbench, theme);
      await assertAccessible(workbench);
      await workbench.screenshot(`heap-${theme}`);
    }
    await resizeView(workbench, 320);
    assert.ok(await workbench.webview.locator("html").evaluate((page) => page.scrollWidth <= page.clientWidth));
    await workbench.screenshot("heap-narrow");
    await resizeView(workbench, 560);
  });

  it("adds counts to the Workspace tab, until it is cleared", async () => {
    const workbench = current();
    const { webview, runCommand, line } = workbench;
    await showTab(workbench, "Workspace");
    await webview.getByRole("gridcell", { name: "5,000" }).waitFor();
    await runCommand("Java Layout: Clear Heap");
    await webview.getByRole("columnheader", { name: "Instances" }).waitFor({ state: "hidden" });
    await line(ORDER, "null in 98%").waitFor({ state: "hidden" });
    await showTab(workbench, "Heap");
    await webview.getByRole("button", { name: "Load a Heap Dump or Histogram" }).waitFor();
  });
});
