import path from "node:path";
import { pathKey } from "../../disk/paths";
import { memo } from "../../caching";
import type { BuildFiles } from "../build-files";
import type { Dependency } from "../dependency";
import { Repository } from "../repository";
import { Pom } from "./pom";
import { elementsAt, parseDocument, resolveIn, textAt, type XmlElement } from "../xml";

/** The JDK that profiles are judged by where nothing names one. */
const USUAL_JDK = 25;

/** How Maven is started. */
export interface Invocation {
  /** The `-D` options. */
  readonly definitions?: ReadonlyMap<string, string>;
  /** What `-P` names. */
  readonly profiles?: readonly string[];
  readonly jdk?: number;
}

/** Reads poms, each once, from a build's folders and from the local repositories. */
export class Poms {
  readonly repository: Repository;
  private readonly poms = new Map<string, Pom | undefined>();

  constructor(
    private readonly files: BuildFiles,
    private readonly invocation: Invocation = {},
    /** Finds a module of the build. A BOM may be one. */
    private readonly inBuild?: (dependency: Dependency, asker: Pom) => Pom | undefined,
  ) {
    this.repository = new Repository(files, invocation.definitions?.get("maven.repo.local"));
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
      const { definitions = new Map<string, string>(), profiles = [], jdk = USUAL_JDK } = this.invocation;
      const settings = isCached ? [] : this.repository.settings();
      const inSettings = elementsAt(settings, "activeProfiles/activeProfile").map(({ text }) => text.trim());
      const pom: Pom = new Pom(file, project, this.parentOf(project, isCached ? undefined : path.dirname(file)), {
        definitions: isCached ? new Map() : definitions,
        settings,
        jdk,
        profiles: isCached ? [] : [...profiles, ...inSettings],
        exists: (place) => !isCached && this.files.disk.kindOf(place) !== "missing",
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
