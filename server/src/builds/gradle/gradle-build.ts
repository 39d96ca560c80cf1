import { pathKey } from "../../disk/paths";
import { firstOf, lazy, memo } from "../../caching";
import type { BuildFiles } from "../build-files";
import type { BuildModule, Dependencies, SourceSet } from "../build-module";
import { keyOf, type Dependency } from "../dependency";
import { resolveDependencies, type GraphRules } from "../dependency-graph";
import type { Poms } from "../maven/poms";
import { androidJarFor } from "./android-sdk";
import { compilerSettingsOf, compileSdkOf } from "./compiler-settings";
import { declaredIn, PROJECT_GROUP, type Declared } from "./declared-dependencies";
import { isAndroid, pluginsIn, type Plugin } from "./plugins";
import { GradleScripts, scriptIn } from "./scripts";

interface GradleModule {
  readonly module: BuildModule;
  declared(): Declared;
}

/** Spring Boot's plugin brings the BOM of its own version, which is why such builds name no versions. */
function impliedPlatforms(plugins: readonly Plugin[]): Dependency[] {
  return plugins
    .filter(({ id, version }) => id === "org.springframework.boot" && version)
    .map(({ id, version }) => ({ group: id, artifact: "spring-boot-dependencies", version }));
}

/** The projects below one settings script. */
export class GradleBuild {
  private readonly scripts: GradleScripts;
  private readonly modules = new Map<string, GradleModule>();

  constructor(
    private readonly root: string,
    private readonly files: BuildFiles,
    private readonly poms: Poms,
  ) {
    this.scripts = new GradleScripts(root, files);
  }

  /** `scripted` is the nearest folder with a script. A project without one may be nearer. */
  moduleAround(folder: string, scripted: string): BuildModule {
    const included = this.scripts.projects.around(folder);
    return this.moduleAt(included !== undefined && included.length > scripted.length ? included : scripted).module;
  }

  private moduleAt(folder: string): GradleModule {
    return memo(this.modules, pathKey(folder), () => this.readModule(folder));
  }

  private readModule(folder: string): GradleModule {
    const { root, files, scripts } = this;
    const { statements, visible, values } = scripts.configurationOf(folder);
    const android = isAndroid(statements, values);
    const declared = lazy(() => {
      const own = declaredIn(statements, { folder, values, disk: files.disk });
      return { ...own, platforms: [...own.platforms, ...impliedPlatforms(pluginsIn(visible, values))] };
    });
    const resolve = (set: SourceSet): Dependencies => {
      const { modules, archives } = resolveDependencies(
        declared().dependencies,
        set,
        this.rulesFor(declared()),
        this.poms,
      );
      const platform = android ? androidJarFor(root, compileSdkOf(statements, values), files) : undefined;
      return { modules, archives: platform === undefined ? archives : [platform, ...archives] };
    };
    const resolved = new Map<SourceSet, Dependencies>();
    const module: BuildModule = {
      tool: "gradle",
      buildFile: scripts.scriptOf(folder) ?? scripts.scriptOf(root) ?? scriptIn(root, "settings", files) ?? root,
      folder,
      rootFolder: root,
      android,
      ...compilerSettingsOf(folder, statements, values),
      dependencies: (set) => memo(resolved, set, () => resolve(set)),
    };
    return { module, declared };
  }

  private projectFor({ group, artifact }: Dependency): GradleModule | undefined {
    return group === PROJECT_GROUP ? this.moduleAt(this.scripts.projects.folderOf(artifact)) : undefined;
  }

  private managedVersion(dependency: Dependency, declared: Declared, seen = new Set<Declared>()): string | undefined {
    if (seen.has(declared)) return undefined;
    seen.add(declared);
    const key = keyOf(dependency);
    return (
      declared.constraints.find((constraint) => keyOf(constraint) === key)?.version ??
      firstOf(declared.platforms, (platform) => {
        const project = this.projectFor(platform);
        return project
          ? this.managedVersion(dependency, project.declared(), seen)
          : this.poms.cached(platform)?.managed().get(key)?.version;
      })
    );
  }

  private rulesFor(declared: Declared): GraphRules {
    return {
      winner: "highest",
      managedVersion: (dependency) => this.managedVersion(dependency, declared),
      moduleFor: (dependency) => {
        const project = this.projectFor(dependency);
        const versioned = (each: Dependency): Dependency => ({
          ...each,
          version: each.version ?? (project && this.managedVersion(each, project.declared())),
        });
        return project && { module: project.module, declared: project.declared().dependencies.map(versioned) };
      },
    };
  }
}
