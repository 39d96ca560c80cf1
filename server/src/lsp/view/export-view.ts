import { InputError } from "../../errors";
import type { ExportParams, ViewParams } from "../../protocol/view";
import { arrayReport, arrayTable } from "../../report/array-report";
import { compareReport } from "../../report/compare/compare-report";
import { decodedWordReport, headerReport } from "../../report/header-report";
import { jsonDocumentWithList } from "../../report/json";
import { layoutReport } from "../../report/layout-report";
import { profileLines } from "../../report/profile-heading";
import { reasonLines, sizeLines } from "../../report/rows";
import { classDiagram } from "../../report/diagram/slots";
import { svgOf } from "../../report/diagram/svg";
import { markdownLines, markdownTable, markdownText, textTable, type Table } from "../../report/tables";
import { compareClass } from "../../service/compare";
import { signed, withoutPackage } from "../../words";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import type { ServerContext } from "../context";
import { shownPath } from "../requests/project-requests";
import { arrayView, layOutArray } from "./array-view";
import { compareView } from "./compare-view";
import { headerFor } from "./header-view";
import { findSubject } from "./subject";

function classToExport(context: ServerContext, params: ViewParams<"layout">): [FileLayouts, ClassLayout] {
  const { layouts, type } = findSubject(context, params);
  if (!type) throw new InputError("There is no class to export.");
  return [layouts, type];
}

export function exportLayout(context: ServerContext, params: ExportParams<"layout">): string {
  const [{ profile, file }, type] = classToExport(context, params);
  if (params.format !== "svg") {
    const origins = context.service.originsFor(file || undefined);
    return layoutReport(params.format, { profile, origins, classes: [type] }, (path) => shownPath(context, path));
  }
  if (!type.layout) throw new InputError(`${type.name} is incomplete, so there is nothing to draw.`);
  const diagram = classDiagram(type, type.layout, profile, context.settingsFor(file).cacheLineSize);
  const captions = [...profileLines(profile), ...reasonLines(type)];
  return svgOf([{ title: withoutPackage(type.name), captions, diagram }]);
}

export function exportComparison(context: ServerContext, params: ExportParams<"compare">): string {
  const [layouts, type] = classToExport(context, params);
  if (params.format === "svg") {
    const figures = compareView(context, params).groups.flatMap(({ diagram, growth, ...group }, column) => {
      if (!diagram) return [];
      const name = column === 0 ? withoutPackage(type.name) : group.profiles[0]?.title;
      const title = `${name}${growth ? ` (${signed(growth)})` : ""}`;
      const captions = [...group.profiles.map(({ label }) => label), ...reasonLines(group)];
      return [{ title, captions, diagram, marked: group.changedSlots }];
    });
    if (figures.length === 0) throw new InputError(`${type.name} is incomplete, so there is nothing to draw.`);
    return svgOf(figures);
  }
  const { members } = compareClass(context.service, layouts, type, params.profiles);
  const report = compareReport(params.format, {
    selected: layouts.profile,
    profiles: members.map(({ heading, profile }) => ({ title: heading.title, profile })),
    classes: [{ name: type.name, file: shownPath(context, type.file), line: type.line, versions: members }],
    byField: true,
  });
  return [...report].join("");
}

export function exportHeader(context: ServerContext, params: ExportParams<"header">): string {
  if (params.format === "svg") throw new InputError("The header can be copied as text, Markdown or JSON.");
  const { profile, decoded } = headerFor(context, params);
  const format = params.format === "json" ? "json" : "text";
  const report = decoded ? decodedWordReport(format, profile, decoded) : headerReport(format, profile);
  return params.format === "markdown" ? `\`\`\`text\n${report}\`\`\`\n` : report;
}

export function exportArray(context: ServerContext, params: ExportParams<"arrays">): string {
  const { type, array, profile, reasons } = layOutArray(context, params);
  if (params.format === "text" || params.format === "json") {
    return arrayReport(params.format, profile, type, array, reasons);
  }
  const { title, diagram } = arrayView(context, params);
  const doubts = reasons.map((reason) => `Estimate: ${reason}`);
  if (params.format === "svg") return svgOf([{ title, captions: [...profileLines(profile), ...doubts], diagram }]);
  const table = markdownTable({ ...arrayTable(type, array), titles: ["Offset", "Size", "Type", "Description"] });
  const parts = [markdownLines(profileLines(profile)), `### ${markdownText(title)}\n`, table];
  return [...parts, markdownLines([...sizeLines(array, reasons.length > 0), ...doubts])].join("\n");
}

export function exportRows(context: ServerContext, { format, rows }: ExportParams<"workspace">): string {
  if (format === "svg") throw new InputError("The workspace table can be copied as text, Markdown or JSON.");
  if (format === "json") {
    const classes = rows.map(({ name, location, certainty, fields, size = null, padding = null, instances }) => {
      const file = shownPath(context, context.fileOf(location.uri));
      return { name, file, line: location.range.start.line + 1, certainty, fields, size, padding, instances };
    });
    const profile = context.service.profileFor(context.folders()[0]);
    return [...jsonDocumentWithList(profile, {}, "classes", classes)].join("");
  }
  const hasCounts = rows.some(({ instances }) => instances !== undefined);
  const table: Table = {
    titles: ["Class", "Instance size", "Padding", "Fields", "Certainty", ...(hasCounts ? ["Instances"] : [])],
    alignments: "lrrrlr",
    rows: rows.map(({ name, size = "?", padding = "?", fields, certainty, instances }) => [
      ...[name, size, padding, fields, certainty],
      ...(hasCounts ? [instances] : []),
    ]),
  };
  return format === "text" ? textTable(table) : markdownTable(table);
}
