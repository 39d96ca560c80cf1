import path from "node:path";
import type { Disk } from "../disk/disk";
import { childOf, pathKey, upwardsFrom } from "../disk/paths";
import { lazy, memo } from "../caching";
import type { Problems } from "../disk/problems";
import { antModuleAt } from "./ant";
import { bazelModuleAt } from "./bazel";
import { BuildFiles } from "./build-files";
import type { BuildModule } from "./build-module";
import { eclipseJarsOf, eclipseModuleAt } from "./eclipse";
import { GradleBuild } from "./gradle/gradle-build";
import { scriptIn } from "./gradle/scripts";
import { jdkPinIn, type JdkPin } from "./jdk-pin";
import { MavenBuild } from "./maven/maven-build";
import { Poms } from "./maven/poms";

/** Finds the module that a folder belongs to. It is replaced when any build file changes. */
export class Builds {
  readonly files: BuildFiles;
  private readonly modules = new Map<string, BuildModule | undefined>();
  private readonly pins = new Map<string, JdkPin | undefined>();
  private readonly maven = new Map<string, MavenBuild>();
  private readonly gradle = new Map<string, GradleBuild>();
  private readonly cachedPoms = lazy(() => new Poms(this.files));

  constructor(
    private readonly disk: Disk,
    problems: Problems,
  ) {
    this.files = new BuildFiles(disk, problems);
  }

  /** The nearest build counts. Of several in one folder, the one that more often is the real one. */
  moduleIn(folder: string): BuildModule | undefined {
    return memo(this.modules, pathKey(folder), () => {
      const { files } = this;
      const pom = childOf(folder, "pom.xml");
      if (this.disk.kindOf(pom) !== "missing") return this.mavenBuildOf(folder).moduleAt(pom);
      if (["build", "settings"].some((name) => scriptIn(folder, name, files))) {
        return this.gradleBuildOf(folder).moduleAt(folder);
      }
      const parent = path.dirname(folder);
      const outer = parent === folder ? undefined : this.moduleIn(parent);
      // A Gradle project may have no script of its own.
      const included = outer?.tool === "gradle" ? this.gradleBuildOf(outer.rootFolder).includedAt(folder) : undefined;
      return (
        included ??
        bazelModuleAt(folder, files, this.cachedPoms) ??
        antModuleAt(folder, files, () => eclipseJarsOf(folder, files, this.cachedPoms().repository)) ??
        eclipseModuleAt(folder, files, this.cachedPoms().repository, (other) => this.moduleIn(other)) ??
        outer
      );
    });
  }

  /** From the folder or the nearest one above it that has any. */
  jdkPinFor(folder: string): JdkPin | undefined {
    return memo(this.pins, pathKey(folder), () => {
      const parent = path.dirname(folder);
      return jdkPinIn(folder, this.files) ?? (parent === folder ? undefined : this.jdkPinFor(parent));
    });
  }

  /** `jdk` is the version that runs Maven. */
  mavenBuildOf(folder: string, jdk = this.jdkPinFor(folder)?.version): MavenBuild {
    const configured = [...upwardsFrom(folder)].find((each) => this.disk.kindOf(childOf(each, ".mvn")) === "folder");
    return memo(this.maven, `${jdk} ${configured}`, () => new MavenBuild(this.files, configured, jdk));
  }

  private gradleBuildOf(folder: string): GradleBuild {
    const root = [...upwardsFrom(folder)].find((each) => scriptIn(each, "settings", this.files)) ?? folder;
    return memo(this.gradle, pathKey(root), () => new GradleBuild(root, this.files, this.cachedPoms()));
  }
}
