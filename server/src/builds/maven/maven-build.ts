import path from "node:path";
import { pathKey, upwardsFrom } from "../../disk/paths";
import { firstOf, memo, memoized } from "../../caching";
import type { BuildFiles } from "../build-files";
import { unreadableModule, type BuildModule, type Dependencies, type SourceSet } from "../build-module";
import { bundleAt } from "../eclipse";
import { keyOf, nameOf, type Dependency } from "../dependency";
import { resolveDependencies, type GraphRules } from "../dependency-graph";
import { definitionsIn } from "../repository";
import { compilerSettingsOf } from "./compiler-settings";
import type { Pom } from "./pom";
import { Poms } from "./poms";
import { elementsAt, resolveIn, textAt } from "../xml";

/** Those of every profile, since a module that is open is one that the user builds. */
function modulePlacesOf(pom: Pom): string[] {
  const owners = [pom.project, ...elementsAt([pom.project], "profiles/profile")];
  const listed = ["modules/module", "subprojects/subproject"].flatMap((at) => elementsAt(owners, at));
  return listed.map(({ text }) => resolveIn(pom.folder, text.trim()));
}

/** The Maven modules that share one `.mvn` folder, or have none. */
export class MavenBuild {
  private readonly poms: Poms;
  private readonly modules = new Map<string, BuildModule>();
  private readonly roots = new Map<Pom, Pom>();
  private readonly reactors = new Map<Pom, ReadonlyMap<string, Pom>>();
  private readonly places = new Map<Pom, string[]>();

  /** `jdk` is the version that runs Maven, if that is known. */
  constructor(
    private readonly files: BuildFiles,
    configFolder: string | undefined,
    jdk: number | undefined,
  ) {
    const options = (configFolder && files.read(path.join(configFolder, ".mvn", "maven.config"), (text) => text)) ?? "";
    const definitions = definitionsIn(options);
    const repository = definitions.get("maven.repo.local");
    if (repository && configFolder) definitions.set("maven.repo.local", path.resolve(configFolder, repository));
    if (jdk) definitions.set("java.specification.version", String(jdk));
    const profiles = [...options.matchAll(/^[^#\n]*?(?:-P|--activate-profiles[ =])\s*(\S+)/gm)].flatMap(
      ([, ids = ""]) => ids.split(","),
    );
    this.poms = new Poms(files, { definitions, profiles, jdk }, (dependency, asker) =>
      this.siblingOf(asker, dependency),
    );
  }

  moduleAt(file: string): BuildModule {
    return memo(this.modules, pathKey(file), () => {
      const pom = this.poms.at(file);
      return pom ? this.moduleOf(pom) : unreadableModule("maven", file);
    });
  }

  /** Each module in the same build, by `group:artifact`. */
  modulesBeside(file: string): Map<string, BuildModule> {
    const pom = this.poms.at(file);
    return new Map(
      [...(pom ? this.reactorOf(this.rootOf(pom)) : [])].map(([name, each]) => [name, this.moduleAt(each.file)]),
    );
  }

  private moduleOf(pom: Pom): BuildModule {
    const rules: GraphRules = {
      winner: "nearest",
      managedVersion: (dependency) => pom.managed().get(keyOf(dependency))?.version,
      moduleFor: (dependency) => {
        const sibling = this.siblingOf(pom, dependency);
        return sibling && { module: this.moduleAt(sibling.file), declared: sibling.dependencies() };
      },
    };
    const settings = compilerSettingsOf(pom, this.files);
    const resolve = (set: SourceSet): Dependencies => {
      const { modules, archives, absent } = resolveDependencies(pom.dependencies(), set, rules, this.poms);
      const bundled = settings.isEclipsePlugin ? bundleAt(pom.folder, this.files).jars : [];
      const parent = pom.absentParent ? [{ name: pom.absentParent, kind: "library" as const }] : [];
      return { modules, archives: [...bundled, ...archives], absent: [...absent, ...parent] };
    };
    return {
      tool: "maven",
      buildFile: pom.file,
      folder: pom.folder,
      rootFolder: this.rootOf(pom).folder,
      android: /^(apk|aar|apklib)$/.test(textAt([pom.project], "packaging") ?? ""),
      ...settings,
      dependencies: memoized(resolve),
    };
  }

  private placesOf(pom: Pom): string[] {
    return memo(this.places, pom, () => modulePlacesOf(pom));
  }

  /** The outermost pom that lists this one among its modules, directly or through others. */
  private rootOf(pom: Pom): Pom {
    return memo(this.roots, pom, () => {
      this.roots.set(pom, pom);
      const isPom = (place: string): boolean => [pom.folder, pom.file].some((own) => pathKey(own) === pathKey(place));
      const lists = (other: Pom | undefined): Pom | undefined =>
        other && this.placesOf(other).some(isPom) ? other : undefined;
      const aggregator =
        lists(pom.parent) ?? firstOf(upwardsFrom(path.dirname(pom.folder)), (folder) => lists(this.poms.at(folder)));
      return aggregator ? this.rootOf(aggregator) : pom;
    });
  }

  private reactorOf(root: Pom): ReadonlyMap<string, Pom> {
    return memo(this.reactors, root, () => {
      const all = new Set([root]);
      for (const pom of all) for (const place of this.placesOf(pom)) all.add(this.poms.at(place) ?? root);
      return new Map([...all].map((pom) => [nameOf(pom.coordinates), pom]));
    });
  }

  /** A build may have hundreds of poms, so all are read only for a dependency that looks like one of its own. */
  private siblingOf(asker: Pom, dependency: Dependency): Pom | undefined {
    const own = asker.coordinates;
    const organisationOf = (group: string): string => group.split(".", 2).join(".");
    if (dependency.version !== own.version && organisationOf(dependency.group) !== organisationOf(own.group))
      return undefined;

    const root = this.rootOf(asker);
    const likelyPlace = this.placesOf(root).find((place) => path.basename(place) === dependency.artifact);
    const likely = likelyPlace === undefined ? undefined : this.poms.at(likelyPlace);
    const sibling =
      likely && nameOf(likely.coordinates) === nameOf(dependency)
        ? likely
        : this.reactorOf(root).get(nameOf(dependency));
    // A module may depend on an earlier release of its sibling, which is then a jar like any other.
    const isOtherRelease =
      sibling && dependency.version !== sibling.coordinates.version && this.poms.repository.archiveOf(dependency);
    return isOtherRelease ? undefined : sibling;
  }
}
