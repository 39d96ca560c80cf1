import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../lsp/support/files";
import { eventually } from "./support/eventually";
import { useWorkbench } from "./support/use-workbench";
import { assertAccessible, placeCursor } from "./view-support";

const FILE = "src/main/java/Order.java";
const POM = "<project><properties><maven.compiler.release>17</maven.compiler.release></properties></project>";
const SOURCE = `class Order {
    long total;
    String customer;
    org.example.Missing lost;
}
`;

describe("a what-if, in a project", function () {
  this.bail(true);
  const current = useWorkbench({
    files: { [FILE]: SOURCE, "pom.xml": POM },
    open: FILE,
    viewport: { width: 1400, height: 900 },
  });
  const shows = (text: string) => current().line(FILE, text).waitFor();
  const status = (text: string) => current().page.locator(".statusbar-item", { hasText: text });
  const control = (role: "button" | "radio", name: string) => current().webview.getByRole(role, { name, exact: true });
  const settingsFile = () => join(current().folder, ".vscode", "settings.json");
  const assertUntouched = () => assert.equal(existsSync(settingsFile()), false);

  it("is off at first, and the status bar says where the VM, release and compiler came from", async () => {
    await shows("String customer;«@12");
    await status("HotSpot 17 · 64-bit (from pom.xml)").hover();
    await current()
      .page.getByText(/VM from pom\.xml; release 17 from pom\.xml; compiler /)
      .waitFor();
  });

  it("changes the hints and the view, shows in the status bar, and writes no file", async () => {
    await current().runCommand("Java Layout: Show Full Layout");
    await control("radio", "32-bit").click();
    await shows("long total;«@8");
    await status("What-if: HotSpot 17 · 32-bit").waitFor();
    await control("radio", "128 B").click();
    await current().webview.getByText("What-if in this window: word size and cache line size").waitFor();
    await current().webview.getByText("at 16 places").waitFor();
    await assertAccessible(current());
    await current().screenshot("what-if");
    assertUntouched();
  });

  it("leaves the hints' switch alone, which writes no file either", async () => {
    await current().page.getByRole("button", { name: "Turn layout hints off" }).click();
    await current().line(FILE, "long total;«@").waitFor({ state: "detached" });
    await status("What-if").click();
    await current().pick("Reset");
    await status("HotSpot 17 · 64-bit (from pom.xml)").waitFor();
    await status("Layout hints off").waitFor();
    await current().runCommand("Java Layout: Turn Hints On or Off");
    await shows("long total;«@16");
    assertUntouched();
  });

  it("outlives a reload of the window", async () => {
    await current().runCommand("Java Layout: Use 32-bit Words");
    await status("What-if").waitFor();
    await Promise.all([current().page.waitForEvent("load"), current().runCommand("Developer: Reload Window")]);
    await status("What-if: HotSpot 17 · 32-bit").waitFor();
    await shows("long total;«@8");
  });

  it("is saved for the project on request, and then is none", async () => {
    await current().runCommand("Java Layout: Show Full Layout");
    await control("button", "Save for This Project").click();
    await status("HotSpot 17 · 32-bit (from pom.xml)").waitFor();
    await eventually(() =>
      assert.deepEqual(JSON.parse(readFileSync(settingsFile(), "utf8")), { "javaLayout.wordSize": 32 }),
    );
    await shows("long total;«@8");
  });

  it("ends when its setting is edited", async () => {
    await control("radio", "64-bit").click();
    await status("What-if: HotSpot 17 · 64-bit").waitFor();
    writeFiles(current().folder, { ".vscode/settings.json": '{ "javaLayout.vm": "hotspot-25" }' });
    await status("HotSpot 25 · 64-bit (from settings)").waitFor();
  });

  it("has Verify say why the file does not compile, and offer the class path", async () => {
    await placeCursor(current(), FILE, "long total");
    await current().runCommand("Java Layout: Verify Against My JVM");
    const message = current().notification(/Order\.java:4: package org\.example does not exist/);
    await message.getByRole("button", { name: "Get Class Path", exact: true }).waitFor();
    await current().screenshot("verify-failed");
  });
});
