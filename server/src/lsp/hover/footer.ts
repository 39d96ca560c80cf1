import { linesOf } from "../../line-index";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import type { Profile } from "../../vm/types";
import type { ServerContext } from "../context";
import type { CommandLink, Markup } from "./markup";

export function addProfile(markup: Markup, { label, summary }: Profile): Markup {
  return markup.paragraph(`${label}: ${summary}`);
}

/** Why the layout is not exact, if it is not, and the commands that may make it so. */
export function addReasons(markup: Markup, context: ServerContext, { file, certainty, reasons }: ClassLayout): Markup {
  for (const { message } of reasons) markup.lead(certainty === "incomplete" ? "Incomplete:" : "Estimate:", message);
  if (context.client.trusted === false) return markup;
  const args = [context.uriOf(file)];
  const links: CommandLink[] = [];
  const isReleaseUnread = certainty === "estimate" && context.service.originsFor(file).release.by === "unread";
  const buildMayHelp = isReleaseUnread || reasons.some(({ remedy }) => remedy === "classpath");
  if (buildMayHelp && context.service.canAskBuildTool(file)) {
    links.push({ title: "Get Class Path from the Build", command: "javaLayout.resolveClasspath", args });
  }
  if (reasons.some(({ remedy }) => remedy === "verify")) {
    links.push({ title: "Verify Against My JVM", command: "javaLayout.verify", args });
  }
  return markup.links(links);
}

/** A class of this file goes by its place, which outlasts a change of its name. */
export function layoutLink(
  context: ServerContext,
  { file, unit }: FileLayouts,
  { source, name }: ClassLayout,
): CommandLink {
  const isOwn = source !== undefined && source.unit === unit;
  const subject = isOwn ? linesOf(source.unit).positionAt(source.declaration.nameSpan.start) : { className: name };
  return { title: "Show Full Layout", command: "javaLayout.showLayout", args: [context.uriOf(file), subject] };
}
