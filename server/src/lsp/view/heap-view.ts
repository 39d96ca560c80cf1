import { InputError } from "../../errors";
import type { TabAnswers } from "./tab-answers";

function notBuilt(): never {
  throw new InputError("The Heap tab is not built yet.");
}

export const HEAP_ANSWERS: TabAnswers<"heap"> = { view: notBuilt, export: notBuilt };
