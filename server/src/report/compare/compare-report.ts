import { paddingOf } from "../../vm/measures";
import type { Profile } from "../../vm/types";
import { fieldSection, sizeSections, type Section } from "./compare-tables";
import { groupLayouts, type ComparedClass } from "./comparison";
import type { ComparedProfile } from "./default-comparison";
import { jsonDocumentWithList, vmJson } from "../json";
import { layoutJson } from "../layout-json";
import type { LayoutFormat } from "../layout-report";
import { textLines } from "../profile-heading";
import { csvLine, markdownLines, markdownTable, markdownText, textTable } from "../tables";

export interface Comparison {
  readonly selected: Profile;
  /** The first is the baseline. */
  readonly profiles: readonly ComparedProfile[];
  readonly classes: Iterable<ComparedClass>;
  /** A table for each class, not one of sizes. A lone class always gets one. */
  readonly byField: boolean;
}

export function compareReport(format: LayoutFormat, comparison: Comparison): Iterable<string> {
  if (format === "json") return json(comparison);
  return format === "csv" ? csv(comparison) : prose(format, comparison);
}

function* prose(format: "text" | "markdown", { profiles, classes, byField }: Comparison): Generator<string> {
  const legend = profiles.map(
    ({ title, profile: { label, options, summary } }) => `${title}: ${label}${options && ` ${options}`} (${summary})`,
  );
  const write = ({ title, table, notes }: Section): string =>
    format === "text"
      ? `\n${textLines([title])}${textTable(table)}${textLines(notes)}`
      : `\n### ${markdownText(title)}\n\n${markdownTable(table)}\n${markdownLines(notes)}`;
  yield format === "text" ? textLines(legend.map((line) => `# ${line}`)) : markdownLines(legend);

  if (byField) for (const compared of classes) yield write(fieldSection(compared, profiles));
  else yield* sizeSections(classes, profiles).map(write);
}

function json({ selected, profiles, classes }: Comparison): Iterable<string> {
  function* items(): Generator<object> {
    for (const { name, file, line, versions } of classes) {
      const present = profiles.flatMap(({ profile }, index) => {
        const version = versions[index];
        // `layouts` tells apart only what lies in the instance.
        return version ? [{ ...version, footprint: undefined, profile, index }] : [];
      });
      const layouts = groupLayouts(present).map(({ members, sizeChange, changedFields }) => ({
        profiles: members.map(({ index }) => index),
        sizeChange: sizeChange ?? null,
        changedFields: [...changedFields].map(({ owner, field }) => ({ owner, name: field.name })),
        ...layoutJson(members[0], members[0].profile),
      }));
      const sizes = versions.map((version) => version?.layout?.size ?? null);
      const footprints = versions.map((version) => version?.footprint ?? null);
      yield { name, file, line: line ?? null, sizes, footprints, layouts };
    }
  }
  const listed = profiles.map(({ title, profile }) => ({ title, ...vmJson(profile) }));
  return jsonDocumentWithList(selected, { profiles: listed }, "classes", items());
}

function* csv({ profiles, classes }: Comparison): Generator<string> {
  yield csvLine([
    "class",
    "file",
    "profile",
    "vm",
    "bits",
    "options",
    "certainty",
    "instanceSize",
    "padding",
    "footprint",
  ]);
  for (const { name, file, versions } of classes) {
    for (const [index, { title, profile }] of profiles.entries()) {
      const { certainty = "incomplete", layout, footprint } = versions[index] ?? {};
      const figures = [layout?.size, layout && paddingOf(layout).lost, footprint?.bytes];
      yield csvLine([name, file, title, profile.id, profile.bits, profile.options, certainty, ...figures]);
    }
  }
}
