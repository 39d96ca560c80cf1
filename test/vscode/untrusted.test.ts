import assert from "node:assert/strict";
import { useWorkbench } from "./support/use-workbench";

describe("an untrusted workspace", () => {
  const current = useWorkbench({
    trusted: false,
    open: "A.java",
    settings: { "security.workspace.trust.banner": "never" },
    files: {
      "A.java": "class A extends java.util.Date {\n    int n;\n}\n",
      ".vscode/settings.json": JSON.stringify({ "javaLayout.wordSize": 32, "javaLayout.jdk": "planted-jdk" }),
    },
  });

  it("has layouts by its own profile, but not by its JDK", async () => {
    await current().page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
    await current().line("A.java", "int n;«@20 · 4 B").waitFor();
    assert.equal(await current().notification("planted-jdk").count(), 0);
  });

  it("is offered no command that runs anything", async () => {
    const { page } = current();
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(">Java Layout: V");
    await page.locator(".quick-input-list").getByText("Select VM").waitFor();
    assert.doesNotMatch(await page.locator(".quick-input-list").innerText(), /Verify/);
    await page.keyboard.press("Escape");
  });

  it("gets the rest once it is trusted", async () => {
    await current().runCommand("Workspaces: Manage Workspace Trust");
    await current()
      .page.getByRole("button", { name: /^Trust(,|$)/ })
      .first()
      .click();
    await current().notification("planted-jdk").waitFor();
  });
});
