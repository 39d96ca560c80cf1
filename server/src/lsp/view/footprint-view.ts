import { delimiter, isAbsolute } from "node:path";
import { InputError } from "../../errors";
import type { FootprintView } from "../../protocol/footprint-view";
import type { ExportParams, ViewParams } from "../../protocol/view";
import { footprintCommand } from "../../report/footprint/footprint-command";
import { footprintReport } from "../../report/footprint/footprint-report";
import { drawnFootprint } from "../../report/footprint/footprint-rows";
import { homeOf } from "../../service/footprint";
import { fieldAt, footprintOfScenario, scenarioElsewhere, type Scenario } from "../../service/footprint-scenario";
import type { ServerContext } from "../context";
import { shownPath } from "../requests/project-requests";
import { fieldLocation, findSubject, headingOf, scopeOf, type Found } from "./subject";
import type { TabAnswers } from "./tab-answers";

const EXAMPLES = ["HashMap<Long, String>", "ArrayList<Integer>", "int[]"];

function ask(context: ServerContext, params: ViewParams<"footprint">): { scenario: Scenario; found?: Found } {
  const found = params.uri === undefined ? undefined : findSubject(context, params);
  const field =
    params.ofField && found?.offset !== undefined
      ? fieldAt(context.service, found.layouts.file, found.type, found.offset)
      : undefined;
  if (params.ofField && field === undefined)
    throw new InputError("Put the cursor on a field that holds a map, a collection, an array or a String.");
  const type = field ?? (params.type?.trim() || found?.type?.name) ?? "";
  const scenario = {
    type,
    inputs: params.scenarios?.find((each) => each.type === type)?.inputs ?? [],
    near: scopeOf(context, params),
    within: found?.type?.name,
    heap: params.ignoresHeap ? undefined : context.heap,
  };
  return { scenario, found };
}

function view(context: ServerContext, params: ViewParams<"footprint">): FootprintView {
  const { service } = context;
  const { scenario, found } = ask(context, params);
  const own = found?.type?.source?.declaration.name;
  const around = {
    classes: found?.layouts.classes.map((each) => headingOf(context, each)) ?? [],
    shown: found?.type && headingOf(context, found.type),
    type: scenario.type,
    suggestions: own ? [`HashMap<Long, ${own}>`, `ArrayList<${own}>`, `${own}[]`] : EXAMPLES,
    hasHeap: (context.heap?.fields.size ?? 0) > 0,
  };
  if (scenario.type === "") return around;
  try {
    const footprint = footprintOfScenario(service, scenario);
    const others = params.ofField ? [] : scenarioElsewhere(service, scenario, footprint, params.profiles);
    return {
      ...around,
      footprint: drawnFootprint(footprint, scenario.inputs, others, (node) => fieldLocation(context, node)),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...around, problem: error.message };
  }
}

function exported(context: ServerContext, params: ExportParams<"footprint">): string {
  const { scenario } = ask(context, params);
  const footprint = footprintOfScenario(context.service, scenario);
  if (params.format !== "command") return footprintReport(params.format, footprint);
  const file = homeOf(footprint) ?? (footprint.tree.type.name.startsWith("java.") ? undefined : scenario.near);
  const path = file !== undefined && isAbsolute(file) ? shownPath(context, file) : undefined;
  return footprintCommand(footprint, path, context.service.settingsFor(scenario.near), delimiter);
}

export const FOOTPRINT_ANSWERS: TabAnswers<"footprint"> = { view, export: exported };
