import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { EXPORT_REQUEST } from "../server/src/protocol/view";
import { withServer } from "../test/lsp/support/server";
import { findProgram } from "../test/vscode/support/programs";
import { openWorkbench, type Workbench } from "../test/vscode/support/workbench";
import { drag, placeCursor, resizeView, showTab, useTheme } from "../test/vscode/view-support";
import { ROOT } from "./paths";

const IMAGES = join(ROOT, "docs", "images");
const EXAMPLES = join(ROOT, "examples");
const PROBLEMS_HEIGHT = 96;

const SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "editor.fontSize": 15,
  "editor.lineHeight": 26,
  "editor.wordWrap": "on",
  "editor.cursorBlinking": "solid",
  "editor.occurrencesHighlight": "off",
  "editor.lightbulb.enabled": "off",
};

/** Takes the view once it shows `text`, down to where its content ends. */
async function shootView({ page, webview }: Workbench, name: string, text: string): Promise<void> {
  await webview.getByText(text).filter({ visible: true }).first().waitFor();
  await page.mouse.move(0, 0);
  const frame = await page.locator("iframe.webview.ready").boundingBox();
  const content = await webview.locator("main").boundingBox();
  if (!frame || !content) throw new Error("The view is not showing.");
  const height = Math.min(frame.height, content.y + content.height - frame.y + 4);
  await page.screenshot({ path: join(IMAGES, `${name}.png`), clip: { ...frame, height }, animations: "disabled" });
}

async function showClass(workbench: Workbench, file: string, line: string, name: string): Promise<void> {
  await workbench.runCommand("View: Focus First Editor Group");
  await workbench.openFile(file);
  await placeCursor(workbench, file, line);
  await workbench.webview.getByRole("heading", { name, exact: true }).waitFor();
}

async function shootEditor(workbench: Workbench): Promise<void> {
  const { page, webview } = workbench;
  await workbench.line("Reading.java", "@16").waitFor();
  await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
  await workbench.runCommand("Java Layout: Show Full Layout");
  await webview.getByRole("listbox").waitFor();
  await resizeView(workbench, 600);
  await placeCursor(workbench, "Reading.java", "long timestamp");
  await webview.getByRole("option", { name: "timestamp", selected: true }).waitFor();
  await workbench.editor("Reading.java").locator(".squiggly-warning").waitFor({ state: "attached" });
  await workbench.runCommand("View: Toggle Problems");
  await page.locator(".markers-panel").getByText("bytes of padding").waitFor();
  const panel = await page.locator(".part.panel").boundingBox();
  if (!panel) throw new Error("The problems are not showing.");
  await drag(workbench, { x: 300, y: panel.y }, { x: 300, y: panel.y + panel.height - PROBLEMS_HEIGHT });
  await placeCursor(workbench, "Reading.java", "long timestamp");
  await page.screenshot({ path: join(IMAGES, "editor.png"), animations: "disabled" });
  await workbench.runCommand("View: Toggle Panel Visibility");
}

async function shootTabs(workbench: Workbench): Promise<void> {
  const { page, webview } = workbench;
  await page.setViewportSize({ width: 1400, height: 1000 });
  await useTheme(workbench, "light");
  await resizeView(workbench, 1000);
  await showClass(workbench, "Counter.java", "volatile int", "Counter");
  await shootView(workbench, "view-layout", "line 1");

  await showClass(workbench, "Order.java", "long id", "Order");
  await showTab(workbench, "Compare");
  await shootView(workbench, "view-compare", "Android");

  await resizeView(workbench, 680);
  await showTab(workbench, "Arrays");
  await webview.getByRole("spinbutton", { name: "Length" }).fill("101");
  await shootView(workbench, "view-arrays", "int[101]");
  await showTab(workbench, "Workspace");
  await shootView(workbench, "view-workspace", "TaggedReading");

  await useTheme(workbench, "dark");
  await showTab(workbench, "Header");
  await webview.getByRole("combobox", { name: "VM" }).selectOption("hotspot-11");
  await webview.getByRole("textbox", { name: "Paste" }).fill("01 25 b2 74 65 00 00 00");
  await shootView(workbench, "view-header", "1702146597");
  await webview.getByRole("combobox", { name: "VM" }).selectOption("auto");
  await webview.getByText("self-forwarded").first().waitFor();

  await useTheme(workbench, "high-contrast");
  await showTab(workbench, "Layout");
  await resizeView(workbench, 320);
  await shootView(workbench, "view-narrow", "End padding");
}

function saveSvg(): Promise<void> {
  return withServer({ files: { "Order.java": readFileSync(join(EXAMPLES, "Order.java")) } }, async (server) => {
    const params = { tab: "layout", format: "svg", uri: server.uriOf("Order.java") };
    writeFileSync(join(IMAGES, "order.svg"), await server.request<string>(EXPORT_REQUEST, params));
  });
}

/** Makes every picture in docs/images again, from the packaged extension in real VS Code. */
async function regenerate(): Promise<void> {
  const pngquant = findProgram(["pngquant"], "Install it: the pictures ship in the .vsix, at a third of their size.");
  mkdirSync(IMAGES, { recursive: true });
  await saveSvg();
  const viewport = { width: 1200, height: 760 };
  const workbench = await openWorkbench({ fixture: EXAMPLES, open: "Reading.java", settings: SETTINGS, viewport });
  try {
    await shootEditor(workbench);
    await shootTabs(workbench);
  } catch (error) {
    await workbench.screenshot("failed-screenshots");
    throw error;
  } finally {
    await workbench.close();
  }
  const pictures = readdirSync(IMAGES).filter((name) => name.endsWith(".png"));
  execFileSync(pngquant, ["--force", "--ext=.png", "--nofs", "--strip", "--speed=1", ...pictures], { cwd: IMAGES });
}

regenerate().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
