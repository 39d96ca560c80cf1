import { commands, window, type Disposable } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { FootprintView } from "../../../server/src/protocol/footprint-view";
import { viewRequest, type Subject } from "../../../server/src/protocol/view";
import { subjectOf, type ShowTab } from "../panel";
import { problemOf } from "../panel/answer-of";
import { SECTION } from "../settings";

const A_NUMBER = /^\s*(\d[\d\s,_]*|\d+(\.\d+)?\s*[km])\s*$/i;

export function registerFootprintCommands(client: LanguageClient, showTab: ShowTab): Disposable[] {
  const register = (name: string, run: (subject: Subject | undefined) => unknown): Disposable =>
    commands.registerCommand(`${SECTION}.${name}`, async (resource?: unknown, position?: unknown) => {
      try {
        await run(subjectOf(resource, position));
      } catch (error) {
        void window.showErrorMessage(problemOf(error));
      }
    });
  return [
    // The command is about a class, whatever type was last typed into the tab.
    register("showFootprint", (subject) =>
      showTab({ tab: "footprint", inputs: subject && { footprintType: "" } }, subject),
    ),
    register("costOfField", (subject) => askCost(client, showTab, subject)),
  ];
}

/** One number, and the tab shows what that many entries of the field at the cursor cost. */
async function askCost(client: LanguageClient, showTab: ShowTab, subject: Subject | undefined): Promise<void> {
  const { type, footprint, problem } = await client.sendRequest<FootprintView>(viewRequest("footprint"), {
    ...subject,
    ofField: true,
  });
  if (!footprint) throw new Error(problem);
  const units = footprint.rows[0]?.size?.units;
  const size =
    units &&
    (await window.showInputBox({
      title: `What does ${footprint.title} cost?`,
      prompt: `How many ${units}?`,
      value: units === "entries" || units === "elements" ? "1,000,000" : "",
      validateInput: (text) => (A_NUMBER.test(text) ? undefined : "Give a number, such as 5000, 250k or 1m."),
    }));
  if (units && size === undefined) return;
  showTab({ tab: "footprint", inputs: { footprintType: type, footprintSize: size ?? "" } }, subject);
}
