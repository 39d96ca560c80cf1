import path from "node:path";
import { pathKey } from "../../disk/paths";
import { memo } from "../../caching";
import type { BuildFiles } from "../build-files";
import type { Dependency } from "../dependency";
import { Repository } from "../repository";
import { Pom } from "./pom";
import { elementsAt, parseDocument, textAt, type XmlElement } from "./xml";

/** Reads poms, each once, from a build's folders and from the local repositories. */
export class Poms {
  readonly repository: Repository;
  private readonly poms = new Map<string, Pom | undefined>();

  constructor(
    private readonly files: BuildFiles,
    private readonly definitions: ReadonlyMap<string, string> = new Map(),
    /** Finds a module of the build. A BOM may be one. */
    private readonly inBuild?: (dependency: Dependency, asker: Pom) => Pom | undefined,
  ) {
    this.repository = new Repository(files, definitions.get("maven.repo.local"));
  }

  /** `place` is a pom, or a folder with a `pom.xml`. */
  at(place: string): Pom | undefined {
    return this.read(this.files.disk.kindOf(place) === "folder" ? path.join(place, "pom.xml") : place, false);
  }

  cached(dependency: Dependency): Pom | undefined {
    const file = this.repository.pomOf(dependency);
    return file === undefined ? undefined : this.read(file, true);
  }

  private read(file: string, isCached: boolean): Pom | undefined {
    return memo(this.poms, pathKey(file), () => {
      // A pom that is its own ancestor then finds no parent.
      this.poms.set(pathKey(file), undefined);
      const project = this.files.read(file, (text) => parseDocument(text, "project"));
      if (!project) return undefined;
      const pom: Pom = new Pom(file, project, this.parentOf(project, isCached ? undefined : path.dirname(file)), {
        definitions: isCached ? new Map() : this.definitions,
        imported: (bom) => (isCached ? undefined : this.inBuild?.(bom, pom)) ?? this.cached(bom),
      });
      return pom;
    });
  }

  private parentOf(project: XmlElement, folder: string | undefined): Pom | undefined {
    const parent = elementsAt([project], "parent");
    if (parent.length === 0) return undefined;
    const [group = "", artifact = "", version] = ["groupId", "artifactId", "version"].map((name) =>
      textAt(parent, name),
    );
    const relative = textAt(parent, "relativePath") ?? "..";
    const nearby = folder === undefined || relative === "" ? undefined : this.at(resolveIn(folder, relative));
    // Maven 4 lets a module leave out the name of a parent that is found by its path.
    const isNamed = artifact === "" || nearby?.coordinates.artifact === artifact;
    return (isNamed ? nearby : undefined) ?? this.cached({ group, artifact, version });
  }
}

/** Poms written on Windows may have backslashes, which Maven accepts everywhere. */
export function resolveIn(folder: string, relative: string): string {
  return path.resolve(folder, relative.replaceAll("\\", "/"));
}
