import { openWorkbench, type Workbench, type WorkbenchOptions } from "./workbench";

/** One workbench for all the tests of a `describe`, since a start takes seconds. A failure leaves a screenshot. */
export function useWorkbench(options: WorkbenchOptions | (() => Promise<WorkbenchOptions>)): () => Workbench {
  let workbench: Workbench;
  before(async function () {
    this.timeout(600_000);
    workbench = await openWorkbench(typeof options === "function" ? await options() : options);
  });
  afterEach(async function () {
    const test = this.currentTest;
    if (test?.state === "failed") await workbench.screenshot(`failed-${test.title.replace(/\W+/g, "-")}`);
  });
  after(() => workbench?.close());
  return () => workbench;
}
