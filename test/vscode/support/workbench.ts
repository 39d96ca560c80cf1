import { existsSync, mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { FrameLocator, Locator } from "playwright-core";
import { ROOT, VSIX } from "../../../scripts/paths";
import { startCodeServer, type CodeServer, type CodeServerOptions } from "./code-server";
import { eventually } from "./eventually";

export interface WorkbenchOptions extends CodeServerOptions {
  /** The file to start with. */
  readonly open?: string;
}

export interface Workbench extends CodeServer {
  /** The page inside the webview that is showing. */
  readonly webview: FrameLocator;
  /** The editor of a file, by its name or relative path. */
  editor(file: string): Locator;
  /** The line of an editor that shows this text. `«` stands for the rest of its code, up to the hints. */
  line(file: string, text: string): Locator;
  openFile(file: string): Promise<Locator>;
  /** Runs a command from the palette by its title, such as `Java Layout: Select VM`. */
  runCommand(title: string): Promise<void>;
  /** Filters the quick pick that is open, and takes the first entry that holds the text. */
  pick(text: string): Promise<void>;
  /** Points at a word in an editor, and gives the hover that opens. */
  hover(file: string, word: string): Promise<Locator>;
  notification(text: string | RegExp): Locator;
  /** Saves test-results/NAME.png. */
  screenshot(name: string): Promise<void>;
}

/** Monaco draws spaces as no-break spaces. */
function asDrawn(text: string): RegExp {
  return new RegExp(
    text
      .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
      .replace(/ /g, "\\s")
      .replace("«", "[^\\d@]*"),
  );
}

/** Opens real VS Code with the packaged extension installed, and `open` in an editor. Run `npm run package` first. */
export async function openWorkbench(options: WorkbenchOptions): Promise<Workbench> {
  if (!existsSync(VSIX)) throw new Error(`${VSIX} is missing: run npm run package.`);
  const server = await startCodeServer({ ...options, extensions: [VSIX, ...(options.extensions ?? [])] });
  const { page } = server;
  const input = page.locator(".quick-input-box input");
  const entry = (text: string) => page.locator(".quick-input-list .monaco-list-row:visible", { hasText: text }).first();
  const editor = (file: string) => page.locator(`.monaco-editor[data-uri$="${encodeURI(file)}"]`).first();

  async function quickAccess(query: string, text: string) {
    // The list is fixed once it is drawn, and a window that is starting has yet to enable some commands.
    // An editor or view that takes the focus late closes it.
    let attempts = 0;
    await eventually(async () => {
      if (attempts++ > 0) await page.keyboard.press("Escape");
      await page.keyboard.press("F1");
      await input.fill(query, { timeout: 5000 });
      await entry(text).click({ timeout: 5000, noWaitAfter: true });
    });
  }

  const workbench: Workbench = {
    ...server,
    webview: page.frameLocator("iframe.webview.ready").frameLocator("#active-frame"),
    editor,
    line: (file, text) =>
      editor(file)
        .locator(".view-line", { hasText: asDrawn(text) })
        .first(),
    async openFile(file) {
      await quickAccess(join(server.folder, file), basename(file));
      await editor(file).waitFor();
      return editor(file);
    },
    runCommand: (title) => quickAccess(`>${title}`, title),
    async pick(text) {
      await entry("").waitFor();
      await input.fill(text);
      await entry(text).click();
    },
    async hover(file, word) {
      const token = editor(file).locator(".view-line span span", {
        hasText: new RegExp(`\\b${asDrawn(word).source}\\b`),
      });
      const hover = page.locator(".monaco-hover:visible").first();
      // Hints that arrive meanwhile can move the word from under the pointer.
      await eventually(async () => {
        await page.mouse.move(0, 0);
        await hover.waitFor({ state: "hidden" });
        await token.first().hover();
        await hover.waitFor({ timeout: 5000 });
      });
      return hover;
    },
    notification: (text) => page.locator(".notification-list-item", { hasText: text }).first(),
    async screenshot(name) {
      mkdirSync(join(ROOT, "test-results"), { recursive: true });
      await page.screenshot({ path: join(ROOT, "test-results", `${name}.png`), animations: "disabled" });
    },
  };
  try {
    await server.load(options.open ? [["openFile", server.remoteUri(join(server.folder, options.open))]] : []);
    await (options.open ? editor(options.open) : page.locator(".explorer-folders-view")).waitFor();
  } catch (error) {
    await server.close();
    throw error;
  }
  return workbench;
}
