import { isDeepStrictEqual } from "node:util";
import { commands, Uri, window, workspace, type Disposable, type Memento } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ProjectClasspath } from "../../../server/src/protocol/editor";
import { ask, askWithProgress, onServerStarted } from "../ask-server";
import { followRedHatJava } from "./red-hat-java";
import { registerCommand } from "../commands/register-command";

const BUILD_FILES = [
  ...["pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"],
  ...["gradle.properties", "gradle/libs.versions.toml", ".java-version", ".sdkmanrc", ".tool-versions"],
];

/** What Maven or Gradle last said, kept with the workspace since asking takes long. */
const STORAGE_KEY = "buildToolClasspaths.v1";
interface StoredClasspath extends ProjectClasspath {
  /** When it was asked, in milliseconds since 1970. */
  readonly time: number;
}

/** A class path that is older than a build file may name the wrong release, or version of a library. */
async function isOutdated({ folder, time }: StoredClasspath): Promise<boolean> {
  const top = workspace.getWorkspaceFolder(Uri.file(folder))?.uri.path.length ?? Infinity;
  for (let uri = Uri.file(folder); ; uri = Uri.joinPath(uri, "..")) {
    const stats = await Promise.allSettled(BUILD_FILES.map((name) => workspace.fs.stat(Uri.joinPath(uri, name))));
    if (stats.some((stat) => stat.status === "fulfilled" && stat.value.mtime > time)) return true;
    if (uri.path.length <= top) return false;
  }
}

/** Keeps the server supplied with the class paths from the build tool and from Red Hat's Java extension. */
export function registerClasspaths(client: LanguageClient, storage: Memento): Disposable[] {
  const fromRedHat = new Map<string, ProjectClasspath>();
  const stored = (): StoredClasspath[] => storage.get(STORAGE_KEY, []);
  const send = (): Promise<null> =>
    ask(client, "javaLayout/setClasspaths", { projects: [...stored(), ...fromRedHat.values()] });

  /** Tells whether any was dropped. */
  async function dropOutdated(): Promise<boolean> {
    const projects = stored();
    const outdated = await Promise.all(projects.map(isOutdated));
    if (!outdated.includes(true) || stored().length !== projects.length) return false;
    await storage.update(
      STORAGE_KEY,
      projects.filter((_, at) => !outdated[at]),
    );
    return true;
  }

  async function onBuildFileChanged(buildFile: Uri): Promise<void> {
    if (!(await dropOutdated())) return;
    await send();
    const message = "A build file has changed, so Java Layout has dropped the class path that it had from the build.";
    if (await window.showInformationMessage(message, "Get It Again")) {
      await commands.executeCommand("javaLayout.resolveClasspath", buildFile);
    }
  }

  async function resolveClasspath(resource: Uri | undefined): Promise<void> {
    if (!resource) throw new Error("Open a Maven or Gradle project first.");
    const params = { uri: resource.toString() };
    const time = Date.now();
    const projects = await askWithProgress(
      client,
      "Asking the build for its class path",
      "javaLayout/askBuildTool",
      params,
    );
    const others = stored().filter(({ folder }) => !projects.some((project) => project.folder === folder));
    await storage.update(STORAGE_KEY, [...others, ...projects.map((project) => ({ ...project, time }))]);
    await send();
    const entries = new Set(projects.flatMap(({ classpath }) => classpath)).size;
    const releases = [...new Set(projects.flatMap(({ release }) => release ?? []))].sort((a, b) => a - b);
    const target = releases.length > 0 ? ` It compiles for Java ${releases.join(" and ")}.` : "";
    void window.showInformationMessage(
      `The build's class path has ${entries} ${entries === 1 ? "entry" : "entries"}.${target}`,
    );
  }

  function onRedHatClasspath(project: ProjectClasspath): void {
    if (isDeepStrictEqual(fromRedHat.get(project.folder), project)) return;
    fromRedHat.set(project.folder, project);
    // A server that is not running gets them all when it starts.
    if (client.isRunning()) void send();
  }

  const watcher = workspace.createFileSystemWatcher(`**/{${BUILD_FILES.join(",")}}`);
  return [
    watcher,
    watcher.onDidChange(onBuildFileChanged),
    watcher.onDidCreate(onBuildFileChanged),
    registerCommand("resolveClasspath", resolveClasspath),
    followRedHatJava(onRedHatClasspath, (text) => client.info(text, undefined, false)),
    onServerStarted(client, async () => {
      await dropOutdated();
      if (stored().length + fromRedHat.size > 0) await send();
    }),
  ];
}
