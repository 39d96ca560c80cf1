import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { EXPORT_REQUEST } from "../server/src/protocol/view";
import { findJdk } from "../server/src/verify/find-jdk";
import { withServer } from "../test/lsp/support/server";
import { findProgram } from "../test/vscode/support/programs";
import { openWorkbench, type Workbench } from "../test/vscode/support/workbench";
import { drag, placeCursor, resizeView, showTab, useTheme } from "../test/vscode/view-support";
import { ROOT } from "./paths";

const IMAGES = join(ROOT, "docs", "images");
const EXAMPLES = join(ROOT, "examples");
const QUOTE = "Quote.java";
const EXCHANGE = "Exchange.java";
const PROBLEMS_HEIGHT = 140;

const SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "editor.fontSize": 14,
  "editor.lineHeight": 23,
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
  await workbench.line(QUOTE, "with values").waitFor();
  await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
  await workbench.runCommand("Java Layout: Show Full Layout");
  await webview.getByRole("listbox").waitFor();
  await resizeView(workbench, 560);
  await workbench.editor(QUOTE).locator(".squiggly-warning").first().waitFor({ state: "attached" });
  await workbench.runCommand("View: Toggle Problems");
  await page.locator(".markers-panel").getByText("bytes of padding").waitFor();
  const panel = await page.locator(".part.panel").boundingBox();
  if (!panel) throw new Error("The problems are not showing.");
  await drag(workbench, { x: 300, y: panel.y }, { x: 300, y: panel.y + panel.height - PROBLEMS_HEIGHT });
  await placeCursor(workbench, QUOTE, "long due");
  await webview.getByRole("option", { name: "long due", selected: true }).waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(IMAGES, "editor.png"), animations: "disabled" });
  await workbench.runCommand("View: Toggle Panel Visibility");
}

async function shootFootprint(workbench: Workbench): Promise<void> {
  const { page, webview } = workbench;
  await showClass(workbench, EXCHANGE, "QUOTES =", "Exchange");
  await resizeView(workbench, 860);
  await workbench.runCommand("Java Layout: What Does This Field Cost?");
  await page.getByText("How many entries?").waitFor();
  await page.keyboard.press("Enter");
  await webview.getByRole("textbox", { name: "characters of value.symbol" }).fill("4");
  await shootView(workbench, "view-footprint", "184.4 bytes per entry");
}

async function shootTabs(workbench: Workbench): Promise<void> {
  const { page, webview } = workbench;
  await page.setViewportSize({ width: 1400, height: 1000 });
  await useTheme(workbench, "light");
  await resizeView(workbench, 1000);
  await showClass(workbench, "Ring.java", "volatile long written", "Ring");
  await shootView(workbench, "view-layout", "7 of 8");

  await showClass(workbench, "Order.java", "class Order", "Order");
  await showTab(workbench, "Compare");
  await shootView(workbench, "view-compare", "Android");
  await shootFootprint(workbench);

  await resizeView(workbench, 680);
  await showTab(workbench, "Arrays");
  await webview.getByRole("spinbutton", { name: "Length" }).fill("101");
  await shootView(workbench, "view-arrays", "int[101]");
  await showTab(workbench, "Workspace");
  await shootView(workbench, "view-workspace", "Timer");

  await useTheme(workbench, "dark");
  await showTab(workbench, "Header");
  await webview.getByRole("combobox", { name: "VM" }).selectOption("hotspot-11");
  await webview.getByRole("textbox", { name: "Paste" }).fill("01 25 b2 74 65 00 00 00");
  await shootView(workbench, "view-header", "1702146597");
  await webview.getByRole("combobox", { name: "VM" }).selectOption("auto");
  await webview.getByText("self-forwarded").first().waitFor();

  await useTheme(workbench, "high-contrast");
  await showTab(workbench, "Layout");
  await showClass(workbench, QUOTE, "long due", "Timer");
  await resizeView(workbench, 320);
  await shootView(workbench, "view-narrow", "End padding");
}

async function shootHeap(workbench: Workbench): Promise<void> {
  const { page, folder } = workbench;
  const [jdk, classes] = [await findJdk({ oldest: 25, newest: 25 }), join(folder, "..", "classes")];
  execFileSync(jdk.javac, ["-d", classes, EXCHANGE, QUOTE], { cwd: folder });
  execFileSync(jdk.java, ["-Xmx512m", "-cp", classes, "Exchange", "exchange.hprof"], { cwd: folder });
  await useTheme(workbench, "light");
  await resizeView(workbench, 860);
  await workbench.runCommand("Java Layout: Load Heap Dump or Histogram");
  const input = page.locator(".quick-input-box input");
  await page.locator(".quick-input-list").getByText("exchange.hprof").waitFor();
  await input.fill(join(folder, "exchange.hprof"));
  await input.press("Enter");
  await page.setViewportSize({ width: 1400, height: 1150 });
  await shootView(workbench, "view-heap", "Largest wins");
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
  const files = { [EXCHANGE]: readFileSync(join(ROOT, "scripts", EXCHANGE)) };
  const viewport = { width: 1280, height: 800 };
  const workbench = await openWorkbench({ fixture: EXAMPLES, files, open: QUOTE, settings: SETTINGS, viewport });
  try {
    await shootEditor(workbench);
    await shootTabs(workbench);
    await shootHeap(workbench);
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
