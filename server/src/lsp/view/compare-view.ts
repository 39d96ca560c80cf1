import type * as View from "../../protocol/view";
import { groupView, rowsOf } from "../../report/compare/compare-view";
import { groupLayouts, ownsMore } from "../../report/compare/comparison";
import { compareClass, choicesForClass } from "../../service/compare";
import type { ServerContext } from "../context";
import { fieldLocation, findSubject, headingOf } from "./subject";

export function compareView(context: ServerContext, params: View.ViewParams<"compare">): View.CompareView {
  const { layouts, type } = findSubject(context, params);
  const classes = layouts.classes.map((each) => headingOf(context, each));
  const profiles = params.profiles ?? choicesForClass(context.service, layouts, type);
  if (!type) return { classes, profiles, groups: [], rows: [], problems: [] };

  const { members, problems } = compareClass(context.service, layouts, type, profiles);
  const groups = groupLayouts(members);
  const { cacheLineSize } = context.settingsFor(layouts.file);
  return {
    classes,
    shown: headingOf(context, type),
    profiles,
    problems,
    groups: groups.map((group) => groupView(group, cacheLineSize, members.some(ownsMore))),
    rows: rowsOf(groups, (field) => fieldLocation(context, field)),
  };
}
