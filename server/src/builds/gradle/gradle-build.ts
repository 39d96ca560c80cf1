import { pathKey } from "../../disk/paths";
import { firstOf, lazy, memo, memoized } from "../../caching";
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

  moduleAt(folder: string): BuildModule {
    return this.projectAt(folder).module;
  }

  /** The project that the settings script puts in just this folder, if any. */
  includedAt(folder: string): BuildModule | undefined {
    return this.scripts.projects.includes(folder) ? this.moduleAt(folder) : undefined;
  }

  private projectAt(folder: string): GradleModule {
    return memo(this.modules, pathKey(folder), () => this.readModule(folder));
  }

  private readModule(folder: string): GradleModule {
    const { root, files, scripts } = this;
    const configuration = scripts.configurationOf(folder);
    const { statements, visible, values } = configuration;
    const android = isAndroid(statements, values);
    const declared = lazy(() => {
      const own = declaredIn(statements, { folder, values, disk: files.disk });
      return { ...own, platforms: [...own.platforms, ...impliedPlatforms(pluginsIn(visible, values))] };
    });
    const resolve = (set: SourceSet): Dependencies => {
      const found = resolveDependencies(declared().dependencies, set, this.rulesFor(declared(), android), this.poms);
      if (!android) return found;
      const platform = androidJarFor(root, compileSdkOf(statements, values), files);
      return platform === undefined
        ? { ...found, absent: [{ name: "android.jar", kind: "android-sdk" }, ...found.absent] }
        : { ...found, archives: [platform, ...found.archives] };
    };
    const settings = compilerSettingsOf(folder, configuration);
    const namesNone = settings.release === undefined && settings.releaseDoubt === undefined;
    const unread = namesNone ? scripts.unreadIn(statements, folder, values) : undefined;
    const module: BuildModule = {
      tool: "gradle",
      buildFile: scripts.scriptOf(folder) ?? scripts.scriptOf(root) ?? scriptIn(root, "settings", files) ?? root,
      folder,
      rootFolder: root,
      android,
      ...settings,
      ...(unread && { releaseDoubt: `${unread} may set it` }),
      dependencies: memoized(resolve),
    };
    return { module, declared };
  }

  private projectFor({ group, artifact }: Dependency): GradleModule | undefined {
    return group === PROJECT_GROUP ? this.projectAt(this.scripts.projects.folderOf(artifact)) : undefined;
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

  private rulesFor(declared: Declared, isAndroid: boolean): GraphRules {
    return {
      winner: "highest",
      platform: isAndroid ? "android" : "jvm",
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
