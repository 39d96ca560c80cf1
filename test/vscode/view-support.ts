import axe from "axe-core";
import assert from "node:assert/strict";
import type { Workbench } from "./support/workbench";

const THEMES = {
  light: ["Light Modern", "vscode-light"],
  dark: ["Dark Modern", "vscode-dark"],
  "high-contrast": ["Dark High Contrast", "vscode-high-contrast"],
  "high-contrast-light": ["Light High Contrast", "vscode-high-contrast-light"],
} as const;

export type Theme = keyof typeof THEMES;

export async function useTheme(workbench: Workbench, theme: Theme): Promise<void> {
  const [name, kind] = THEMES[theme];
  await workbench.runCommand("Preferences: Color Theme");
  await workbench.page.getByPlaceholder("Select Color Theme").waitFor();
  await workbench.pick(name);
  await workbench.webview.locator(`body[data-vscode-theme-kind="${kind}"]`).waitFor();
}

export async function showTab({ page, webview }: Workbench, name: string): Promise<void> {
  // The pointer may rest on a button above the view, whose tooltip would cover the tabs.
  await page.mouse.move(0, 0);
  await webview.getByRole("tab", { name }).click();
}

/** Puts the cursor at the start of the line that holds the text. */
export async function placeCursor(workbench: Workbench, file: string, text: string): Promise<void> {
  await workbench.line(file, text).click({ position: { x: 2, y: 5 } });
  await workbench.page.keyboard.press("Home");
}

type Point = { x: number; y: number };

export async function drag({ page }: Workbench, from: Point, to: Point): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 2 });
  await page.mouse.up();
}

/** Drags the line between the editor and the view. */
export async function resizeView(workbench: Workbench, width: number): Promise<void> {
  const { page } = workbench;
  const box = await page.locator("iframe.webview.ready").boundingBox();
  assert.ok(box);
  // On the row of tabs, since the view itself would swallow the press.
  await drag(workbench, { x: box.x, y: box.y - 15 }, { x: box.x + box.width - width, y: box.y - 15 });
  await page.waitForFunction(
    (wanted) => Math.abs((document.querySelector("iframe.webview.ready")?.clientWidth ?? 0) - wanted) < 4,
    width,
  );
}

export async function assertAccessible({ webview }: Workbench): Promise<void> {
  const frame = await (await webview.locator("body").elementHandle())?.ownerFrame();
  assert.ok(frame);
  if (!(await frame.evaluate("'axe' in window"))) await frame.evaluate(axe.source);
  const { violations, passes } = await frame.evaluate<axe.AxeResults>("axe.run(document, { iframes: false })");
  assert.ok(passes.some(({ id }) => id === "color-contrast"));
  const found = violations.flatMap(({ id, impact, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${impact} ${id}: ${html} ${failureSummary}`),
  );
  assert.deepEqual(found, []);
}
