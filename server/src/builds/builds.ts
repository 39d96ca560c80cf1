import path from "node:path";
import type { Disk } from "../disk/disk";
import { childOf, pathKey, upwardsFrom } from "../disk/paths";
import { lazy, memo } from "../caching";
import type { Problems } from "../disk/problems";
import { BuildFiles } from "./build-files";
import type { BuildModule } from "./build-module";
import { GradleBuild } from "./gradle/gradle-build";
import { scriptIn } from "./gradle/scripts";
import { MavenBuild } from "./maven/maven-build";
import { Poms } from "./maven/poms";

/** Finds the Maven or Gradle module that a folder belongs to. It is replaced when any build file changes. */
export class Builds {
  readonly files: BuildFiles;
  private readonly nearest = new Map<string, string | undefined>();
  private readonly modules = new Map<string, BuildModule | undefined>();
  private readonly maven = new Map<string | undefined, MavenBuild>();
  private readonly gradle = new Map<string, GradleBuild>();
  private readonly cachedPoms = lazy(() => new Poms(this.files));

  constructor(
    private readonly disk: Disk,
    problems: Problems,
  ) {
    this.files = new BuildFiles(disk, problems);
  }

  moduleIn(folder: string): BuildModule | undefined {
    return memo(this.modules, pathKey(folder), () => {
      const home = this.nearestWithBuildFile(folder);
      if (home === undefined) return undefined;
      const pom = childOf(home, "pom.xml");
      return this.hasPom(home)
        ? this.mavenBuildOf(home).moduleAt(pom)
        : this.gradleBuildOf(home).moduleAround(folder, home);
    });
  }

  mavenBuildOf(folder: string): MavenBuild {
    const configured = [...upwardsFrom(folder)].find((each) => this.disk.kindOf(childOf(each, ".mvn")) === "folder");
    return memo(this.maven, configured, () => new MavenBuild(this.files, configured));
  }

  private gradleBuildOf(folder: string): GradleBuild {
    const root = [...upwardsFrom(folder)].find((each) => scriptIn(each, "settings", this.files)) ?? folder;
    return memo(this.gradle, pathKey(root), () => new GradleBuild(root, this.files, this.cachedPoms()));
  }

  private hasPom(folder: string): boolean {
    return this.disk.kindOf(childOf(folder, "pom.xml")) !== "missing";
  }

  private nearestWithBuildFile(folder: string): string | undefined {
    return memo(this.nearest, pathKey(folder), () => {
      if (this.hasPom(folder) || ["build", "settings"].some((name) => scriptIn(folder, name, this.files)))
        return folder;
      const parent = path.dirname(folder);
      return parent === folder ? undefined : this.nearestWithBuildFile(parent);
    });
  }
}
