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

export function addFooter(
  markup: Markup,
  context: ServerContext,
  layouts: FileLayouts,
  { source }: ClassLayout,
): Markup {
  const position = source && linesOf(source.unit).positionAt(source.declaration.nameSpan.start);
  const args = [context.uriOf(layouts.file), position];
  return addProfile(markup, layouts.profile).links([
    { title: "Show Full Layout", command: "javaLayout.showLayout", args },
  ]);
}
