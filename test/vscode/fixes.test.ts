import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./support/eventually";
import { useWorkbench } from "./support/use-workbench";

const FILES = {
  "Packet.java": `class Packet {
    byte kind;
    /** When it was sent. */
    long stamp;
    byte flags; // one bit an option
}
`,
  "Tree.java": `class Tree {
    class Node {
        long key;
    }
}
`,
  "Ticket.java": `class Ticket {
    int seat;
    long price;
}
`,
};

describe("quick fixes", () => {
  const settings = { "javaLayout.vm": "electrical-fire", "javaLayout.wordSize": 32, "javaLayout.holeWarningBytes": 4 };
  const current = useWorkbench({ files: FILES, settings, open: "Packet.java" });

  /** Takes an action from the menu on a word, and expects the saved file to have that text. */
  async function apply(file: keyof typeof FILES, word: string, command: string, title: string, expected: string) {
    const { page, editor, runCommand, screenshot, folder } = current();
    const action = page.locator(".action-widget .monaco-list-row", { hasText: title });
    // Hints that arrive meanwhile can move the word from under the pointer.
    await eventually(async () => {
      await page.keyboard.press("Escape");
      await editor(file).locator(".view-line span span", { hasText: word }).first().click();
      await runCommand(command);
      await action.waitFor({ timeout: 8000 });
    });
    await screenshot(`fix-${title.replace(/\W+/g, "-")}`);
    // The menu ignores the mouse until it has moved.
    await action.hover({ force: true });
    await action.click({ force: true });
    await eventually(async () => {
      await page.keyboard.press("ControlOrMeta+s");
      assert.equal(readFileSync(join(folder, file), "utf8"), expected);
    });
  }
  const warnings = (file: string) => current().editor(file).locator(".squiggly-warning");

  it("link a code to its section", async () => {
    const { hover, webview, screenshot, runCommand, openFile } = current();
    await warnings("Packet.java").first().waitFor({ state: "attached" });
    const link = (await hover("Packet.java", "Packet")).locator("a.code-link", { hasText: "field-order" });
    await link.waitFor();
    await screenshot("findings-hover");
    await link.click();
    const heading = webview.locator("h2#field-order");
    await eventually(async () =>
      assert.ok(Math.abs(await heading.evaluate((h2) => h2.getBoundingClientRect().top)) < 100),
    );
    await screenshot("findings-page");
    await runCommand("View: Close All Editors");
    await openFile("Packet.java");
  });

  it("reorder fields with their comments, and add a budget", async () => {
    const reordered = `class Packet {
    byte kind;
    byte flags; // one bit an option
    /** When it was sent. */
    long stamp;
}
`;
    await apply("Packet.java", "Packet", "Quick Fix...", "Reorder the fields of Packet", reordered);
    await current().line("Packet.java", "class Packet«24 B").waitFor();
    await apply(
      "Packet.java",
      "Packet",
      "Refactor...",
      "Add a size budget of 24 bytes",
      `// layout: max 24\n${reordered}`,
    );
  });

  it("make an inner class static", async () => {
    await current().openFile("Tree.java");
    await apply(
      "Tree.java",
      "Node",
      "Quick Fix...",
      "Make Node static",
      FILES["Tree.java"].replace("class Node", "static class Node"),
    );
    await current().line("Tree.java", "class Node«16 B").waitFor();
  });

  it("suppress a finding", async () => {
    await current().openFile("Ticket.java");
    await warnings("Ticket.java").first().waitFor({ state: "attached" });
    const expected = FILES["Ticket.java"].replace("long", '@SuppressWarnings("layout:padding-hole")\n    long');
    await apply("Ticket.java", "price", "Quick Fix...", "Suppress padding-hole for field", expected);
    await warnings("Ticket.java").waitFor({ state: "detached" });
  });
});
