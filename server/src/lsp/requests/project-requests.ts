import { isAbsolute, relative } from "node:path";
import type { ProjectClasspath } from "../../protocol/editor";
import { layoutReport } from "../../report/layout-report";
import type { ServerContext } from "../context";
import { answer, requireTrust, signalOf } from "./editor-request";

/** As `jlayout` names a file when it is run in the workspace folder. */
export function shownPath(context: ServerContext, file: string): string {
  const paths = isAbsolute(file) ? context.folders().map((folder) => relative(folder, file)) : [];
  return paths.find((path) => !path.startsWith("..")) ?? file;
}

export function registerProjectRequests(context: ServerContext): void {
  const { service, connection } = context;
  let supplied: readonly ProjectClasspath[] = [];

  answer(context, "javaLayout/textReport", ({ uri }) => {
    const file = context.fileOf(uri);
    const laidOut = { ...service.layoutsOf(file), origins: service.originsFor(file) };
    return layoutReport("text", laidOut, (each) => shownPath(context, each));
  });

  answer(context, "javaLayout/askBuildTool", async ({ uri }, token) => {
    requireTrust(context, "Maven or Gradle");
    const onOutput = (text: string): void => connection.console.log(text.trimEnd());
    const projects = await service.askBuildTool(context.fileOf(uri), { signal: signalOf(token), onOutput });
    supplied = [...supplied, ...projects];
    context.layoutsChanged();
    return projects;
  });

  answer(context, "javaLayout/setClasspaths", ({ projects }) => {
    for (const { folder } of supplied) service.setProjectClasspath(folder, undefined);
    for (const { folder, classpath, ...compilation } of projects)
      service.setProjectClasspath(folder, classpath, compilation);
    supplied = projects;
    context.layoutsChanged();
    return null;
  });
}
