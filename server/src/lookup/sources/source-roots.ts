import path from "node:path";
import type { BuildModule, SourceSet } from "../../builds/build-module";
import { holdsGeneratedSources, isSourceName, TEST_FOLDER } from "../../disk/build-output";
import type { Disk } from "../../disk/disk";
import { childOf, isWithin, packageRoot, slashed } from "../../disk/paths";
import type { Sources } from "../../disk/sources";
import { memo } from "../../caching";

const CONVENTIONAL_ROOT = /^(.*)[\\/]src[\\/]([^\\/]+)[\\/]java(?=$|[\\/])/;
const DEEPEST_GENERATED_ROOT = 24;

/** The module's folder, or without a build file the one that holds `src/main/java`. */
export function homeOf(root: string, module: BuildModule | undefined): string | undefined {
  return module?.folder ?? CONVENTIONAL_ROOT.exec(root)?.[1];
}

export function sourceSetOf(root: string, module: BuildModule | undefined): SourceSet {
  if (module?.sourceRoots.test.some((test) => isWithin(root, test))) return "test";
  if (module?.sourceRoots.main.some((main) => isWithin(root, main))) return "main";
  const home = homeOf(root, module);
  return home !== undefined && TEST_FOLDER.test(slashed(path.relative(home, root))) ? "test" : "main";
}

/** The folders in which the packages of a module start. */
export class SourceRoots {
  private readonly generated = new Map<string, string[]>();

  constructor(
    private readonly disk: Disk,
    private readonly sources: Sources,
  ) {}

  /** Tests see the main sources, but not the other way round. */
  visibleFrom(set: SourceSet, home: string, module: BuildModule | undefined): string[] {
    const generated = memo(this.generated, home, () => this.generatedRootsOf(home));
    const rootsOf = (wanted: SourceSet): string[] => [
      ...(module?.sourceRoots[wanted] ?? [path.join(home, "src", wanted, "java")]),
      ...generated.filter((root) => sourceSetOf(root, module) === wanted),
    ];
    const roots = set === "test" ? [...rootsOf("test"), ...rootsOf("main")] : rootsOf("main");
    return roots.filter((root) => this.disk.kindOf(root) === "folder");
  }

  private generatedRootsOf(home: string): string[] {
    return ["target", "build"].flatMap((name) => {
      const output = childOf(home, name);
      const tops = [...this.disk.list(output).folders.values()].filter(holdsGeneratedSources);
      return tops.flatMap((top) => this.rootsUnder(childOf(output, top), DEEPEST_GENERATED_ROOT));
    });
  }

  /** Every generator picks its own folders, so a root is told by the package of the first file in it. */
  private rootsUnder(folder: string, depthLeft: number): string[] {
    const { files, folders, links } = this.disk.list(folder);
    const source = [...files].find(isSourceName);
    const root = source && packageRoot(folder, this.sources.outlineOf(childOf(folder, source)).packageName);
    if (root) return [root];
    const roots: string[] = [];
    for (const name of depthLeft > 0 ? folders.values() : []) {
      if (roots.some((found) => isWithin(folder, found))) break;
      if (!links.has(name)) roots.push(...this.rootsUnder(childOf(folder, name), depthLeft - 1));
    }
    return roots;
  }
}
