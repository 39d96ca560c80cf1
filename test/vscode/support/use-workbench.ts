import { openWorkbench, type Workbench, type WorkbenchOptions } from "./workbench";

/** One workbench for all the tests of a `describe`, since a start takes seconds. A failure or retry leaves a screenshot. */
export function useWorkbench(options: WorkbenchOptions | (() => Promise<WorkbenchOptions>)): () => Workbench {
  let workbench: Workbench;
  before(async function () {
    this.timeout(600_000);
    workbench = await openWorkbench(typeof options === "function" ? await options() : options);
  });
  beforeEach(async function () {
    const test = this.currentTest;
    if (!test || test.currentRetry() === 0) return;
    console.log(`    "${test.title}" failed once, and is tried again.`);
    await workbench.screenshot(`retried-${test.title.replace(/\W+/g, "-")}`);
    await workbench.page.keyboard.press("Escape");
  });
  afterEach(async function () {
    const test = this.currentTest;
    if (test?.state === "failed") await workbench.screenshot(`failed-${test.title.replace(/\W+/g, "-")}`);
  });
  after(() => workbench?.close());
  return () => workbench;
}
