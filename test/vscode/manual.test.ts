import assert from "node:assert/strict";
import { eventually } from "./support/eventually";
import { useWorkbench } from "./support/use-workbench";

describe("the extension's pages, before any Java file is open", () => {
  const current = useWorkbench({ files: { "notes.txt": "" }, viewport: { width: 1280, height: 1400 } });
  const heading = (name: string) => current().webview.getByRole("heading", { name, level: 1 }).waitFor();
  const picturesLoad = () =>
    eventually(async () => {
      const pictures = current().webview.locator("img");
      const widths = await pictures.evaluateAll((all: HTMLImageElement[]) => all.map((it) => it.naturalWidth));
      assert.ok(widths.length > 0 && !widths.includes(0), `widths: ${widths}`);
    });

  async function follow(link: string, title: string) {
    await current().runCommand("Java Layout: Open the Manual");
    await heading("Java Layout Lens manual");
    await current().webview.getByRole("link", { name: link, exact: true }).click();
    await heading(title);
  }

  it("open the manual, whose links and pictures work", async () => {
    await follow("The layout view", "The layout view");
    await picturesLoad();
    await current().screenshot("manual");
    await follow("Dalvik", "Dalvik");
    await picturesLoad();
    await current().runCommand("View: Close All Editors");
  });

  it("tell someone who has just installed it what to do", async () => {
    const { page, webview } = current();
    await current().runCommand("View: Show Extensions");
    await page.locator(".extension-list-item", { hasText: "Java Layout Lens" }).first().click();
    await webview.getByText("Open a Java file.").waitFor();
    await current().screenshot("extension-page");
  });
});
