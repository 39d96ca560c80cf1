import { setTimeout } from "node:timers/promises";

/** Retries an assertion until it holds, for changes that VS Code announces with no event. */
export async function eventually(check: () => unknown, timeoutMs = 40_000): Promise<void> {
  for (const deadline = Date.now() + timeoutMs; ; await setTimeout(50)) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
