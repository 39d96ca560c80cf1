import { InputError } from "../../errors";
import type { TabAnswers } from "./tab-answers";

function notBuilt(): never {
  throw new InputError("The Footprint tab is not built yet.");
}

export const FOOTPRINT_ANSWERS: TabAnswers<"footprint"> = { view: notBuilt, export: notBuilt };
