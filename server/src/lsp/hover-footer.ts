import { linesOf } from "../java/line-index";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import type { Profile } from "../vm/types";
import type { ServerContext } from "./context";
import type { CommandLink, Markup } from "./markup";

export function addProfile(markup: Markup, { label, summary }: Profile): Markup {
  return markup.paragraph(`${label}: ${summary}`);
}

/** Why the layout is not exact, if it is not. */
export function addReasons(markup: Markup, { certainty, reasons }: ClassLayout): Markup {
  for (const { message } of reasons) markup.lead(certainty === "incomplete" ? "Incomplete:" : "Estimate:", message);
  return markup;
}

/** The full layout, and the commands that may make it exact. */
export function linksFor(
  context: ServerContext,
  { file }: FileLayouts,
  { source, reasons }: ClassLayout,
): CommandLink[] {
  const uri = context.uriOf(file);
  const position = source && linesOf(source.unit).positionAt(source.declaration.nameSpan.start);
  const links: CommandLink[] = [{ title: "Show Full Layout", command: "javaLayout.showLayout", args: [uri, position] }];
  if (context.client.trusted === false) return links;
  if (reasons.some(({ remedy }) => remedy === "classpath") && context.service.buildFor(file)) {
    links.push({ title: "Get Class Path from the Build", command: "javaLayout.resolveClasspath", args: [uri] });
  }
  if (reasons.some(({ remedy }) => remedy === "verify")) {
    links.push({ title: "Verify Against My JVM", command: "javaLayout.verify", args: [uri] });
  }
  return links;
}
