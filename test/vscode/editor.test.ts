import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { writeFiles } from "../lsp/support/files";
import { eventually } from "./support/eventually";
import { useWorkbench } from "./support/use-workbench";

const FILE = "Order.java";
const SOURCE = `class Order {
    long total;
    String customer;
    boolean paid;
}

class Ticket {
    long id;
    Ticket next;
    boolean used;
}
`;

describe("the packaged extension", () => {
  const current = useWorkbench({ files: { [FILE]: SOURCE, "notes.txt": "" }, open: FILE });
  const shows = (text: string) => current().line(FILE, text).waitFor();
  const status = (text: string) => current().page.locator(".statusbar-item", { hasText: text });

  it("shows hints, and the profile in the status bar", async () => {
    await shows("class Order«32 B (7 B padding)");
    await shows("String customer;«@24 · 4 B");
    await shows("boolean paid;«@12 · 1 B");
    await status("HotSpot 25 · 64-bit").waitFor();
  });

  it("warns of a hole", async () => {
    await current().editor(FILE).locator(".squiggly-warning").first().waitFor({ state: "attached" });
    const hover = await current().hover(FILE, "id");
    await hover.getByText("padding-hole").waitFor();
    await current().screenshot("warning");
  });

  it("links a finding to its section of the manual", async () => {
    await (await current().hover(FILE, "id")).getByText("padding-hole").click();
    await current().webview.locator("#padding-hole").waitFor();
    await current().screenshot("finding-page");
    await current().runCommand("View: Close All Editors in Group");
  });

  it("shows hovers, whose link opens the layout view", async () => {
    await (await current().hover(FILE, "total")).getByText("offset 16 · size 8 bytes").waitFor();
    const hover = await current().hover(FILE, "Order");
    await hover.getByText("bytes free").waitFor();
    await current().screenshot("class-hover");
    await hover.getByText("Show Full Layout").click();
    await current().webview.getByText("customer").first().waitFor();
  });

  it("changes its numbers with the word size", async () => {
    await current().runCommand("Java Layout: Switch Word Size");
    await shows("class Order«24 B (3 B padding)");
    await status("HotSpot 25 · 32-bit").waitFor();
    await current()
      .webview.getByText(/\b24\s(B|bytes)\b/)
      .first()
      .waitFor();
    await current().runCommand("Java Layout: Use 64-bit Words");
    await shows("class Order«32 B");
  });

  it("recovers, view and all, when the server dies", async () => {
    process.kill(serverOf(dirname(current().folder)), "SIGKILL");
    await current()
      .line(FILE, "paid")
      .click({ position: { x: 5, y: 5 } });
    await current().page.keyboard.press("Home");
    await current().page.keyboard.insertText("long revived; ");
    await shows("class Order«40 B");
    await current().webview.getByText("revived").first().waitFor();
    await current().runCommand("File: Revert File");
    await shows("class Order«32 B");
  });

  it("selects a VM by what it rests on, and says when it has one word size", async () => {
    const { page } = current();
    await status("HotSpot 25").click();
    await page.locator(".quick-input-list").getByText("Measured on OpenJDK 25.").waitFor();
    await current().screenshot("select-vm");
    await current().pick("dalvik-x86");
    await shows("boolean paid;«@12 · 4 B");
    await current().runCommand("Java Layout: Switch Word Size");
    await current()
      .notification(/Dalvik.* is 32-bit only/)
      .waitFor();
  });

  it("keeps the last good profile when a setting is bad", async () => {
    writeFiles(current().folder, { ".vscode/settings.json": '{ "javaLayout.vm": "hotspot-99" }' });
    await current().notification('Unknown VM "hotspot-99"').waitFor();
    await status("Dalvik").waitFor();
    await current().runCommand("Java Layout: Select VM");
    await current().pick("Automatic");
    await status("HotSpot 25 · 64-bit").waitFor();
    await current().runCommand("Notifications: Clear All Notifications");
  });

  it("colours the text report", async () => {
    await current().runCommand("Java Layout: Show Layout as Text");
    const report = current().page.locator('.monaco-editor[data-uri^="java-layout:"]');
    const colourOf = (text: RegExp) =>
      report.locator(".view-line span span", { hasText: text }).first().getAttribute("class");
    const parts = [/^#\sHotSpot/, /^OFF/, /^16$/, /^long$/, /^total$/, /^\(alignment\/padding/, /^\s+Order\.$/];
    await eventually(async () => {
      const colours = await Promise.all(parts.map(colourOf));
      assert.equal(new Set(colours).size, parts.length, String(colours));
    });
    await current().screenshot("text-report");
  });

  it("offers a file's commands and status only for Java", async () => {
    const { page } = current();
    await current().runCommand("View: Close All Editor Groups");
    await current().openFile("notes.txt");
    await status("HotSpot").waitFor({ state: "hidden" });
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(">Java Layout: Show");
    const list = page.locator(".quick-input-list");
    await list.getByText("Show Workspace Layouts").waitFor();
    assert.doesNotMatch(await list.innerText(), /Show Full Layout|Show Layout as Text|Heap Report/);
    await page.keyboard.press("Escape");
  });

  it("has a walkthrough, whose sample gets hints", async () => {
    const { page } = current();
    // A narrower walkthrough hides the page beside its steps.
    await page.setViewportSize({ width: 1600, height: 900 });
    await current().runCommand("Welcome: Open Walkthrough...");
    await current().pick("Java Layout Lens");
    await current().webview.getByText("What the hints say").waitFor();
    await current().screenshot("walkthrough");
    await page.getByRole("button", { name: "Open a Sample Class" }).click();
    await current().line("Untitled-1", "long id;«@16 · 8 B · after a 3 B hole").waitFor();
  });
});

/** The language server that runs from this workbench's own folder of extensions. */
function serverOf(home: string): number {
  const processes = execFileSync("ps", ["-A", "-ww", "-o", "pid=,args="], { encoding: "utf8" }).split("\n");
  const servers = processes.filter((line) => line.includes(`${home}/`) && line.includes("jlayout.js lsp"));
  assert.equal(servers.length, 1);
  return Number.parseInt(servers[0]);
}
