import path from "node:path";
import { pathKey } from "../../disk/paths";
import { stringsIn, type Statement } from "./script";

/** The projects of a build and their folders, from its settings script. */
export class GradleProjects {
  /** The folders of the builds that it includes for their plugins. */
  readonly pluginBuilds: string[] = [];
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly root: string,
    settings: readonly Statement[],
  ) {
    for (const { blocks, text } of settings) {
      const [first = "", ...others] = stringsIn(text);
      if (/^include[ (]/.test(text)) {
        for (const name of [first, ...others]) this.folders.set(qualified(name), this.usualFolderOf(name));
      } else if (/^includeBuild[ (]/.test(text) && blocks[0] === "pluginManagement") {
        this.pluginBuilds.push(path.resolve(root, first));
      } else if (/^project\(.*\)\.projectDir ?=/.test(text) && others.length > 0) {
        const folder = others.join("/").replace(/^\$\{?(rootDir|settingsDir)\}?\//, "");
        this.folders.set(qualified(first), path.resolve(root, folder));
      }
    }
  }

  /** `name` is a path such as `:core:data-model`, or its accessor, `projects.core.dataModel`. */
  folderOf(name: string): string {
    const bare = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
    const wanted = qualified(name.startsWith("projects.") ? name.slice("projects".length).replaceAll(".", ":") : name);
    const similar = [...this.folders.keys()].find((known) => bare(known) === bare(wanted)) ?? "";
    return this.folders.get(wanted) ?? this.folders.get(similar) ?? this.usualFolderOf(wanted);
  }

  includes(folder: string): boolean {
    return [...this.folders.values()].some((each) => pathKey(each) === pathKey(folder));
  }

  isAt(name: string, folder: string): boolean {
    return pathKey(this.folderOf(name)) === pathKey(folder);
  }

  private usualFolderOf(name: string): string {
    return path.join(this.root, ...name.split(":"));
  }
}

function qualified(name: string): string {
  return name.startsWith(":") ? name : `:${name}`;
}
