import { homedir } from "node:os";
import path from "node:path";
import { firstOf, lazy, memo } from "../../caching";
import { keyOf, type Dependency } from "../dependency";
import { activeProfilesOf, type Circumstances } from "./profiles";
import { childrenOf, elementsAt, resolveIn, textAt, type XmlElement } from "../xml";

export interface PomContext {
  /** From `.mvn/maven.config`. They win over the pom's own properties. */
  readonly definitions: ReadonlyMap<string, string>;
  /** The properties of their active profiles win over the pom's too. */
  readonly settings: readonly XmlElement[];
  readonly jdk: number;
  readonly profiles: readonly string[];
  exists(file: string): boolean;
  /** Finds a BOM. */
  imported(dependency: Dependency): Pom | undefined;
}

/** Properties that name each other can double in length at every step. */
const LONGEST_VALUE = 4096;
const DEEPEST_CHAIN = 64;

function fromEnvironment(name: string): string | undefined {
  return name.startsWith("env.") ? process.env[name.slice(4)] : undefined;
}

/** A pom with what it inherits. */
export class Pom {
  readonly folder: string;
  /** The active profiles of the settings, its own and itself, then the same of each parent. The first that gives a value wins. */
  readonly layers: readonly XmlElement[];
  private readonly values = new Map<string, string | undefined>();
  private depth = 0;
  private managedByKey?: Map<string, Dependency>;

  private readonly properties = lazy(() => {
    const all = elementsAt(this.layers, "properties").flatMap(childrenOf).reverse();
    return new Map(all.map((property) => [property.name, property.text.trim()]));
  });

  readonly dependencies = lazy((): Dependency[] =>
    this.dependenciesAt("dependencies/dependency").map((declared) => {
      const managed = this.managed().get(keyOf(declared));
      return {
        ...declared,
        version: declared.version ?? managed?.version,
        scope: declared.scope ?? managed?.scope,
        exclusions: [...(declared.exclusions ?? []), ...(managed?.exclusions ?? [])],
      };
    }),
  );

  constructor(
    readonly file: string,
    readonly project: XmlElement,
    readonly parent: Pom | undefined,
    private readonly context: PomContext,
  ) {
    this.folder = path.dirname(file);
    const circumstances: Circumstances = {
      jdk: context.jdk,
      named: context.profiles,
      property: (name) => context.definitions.get(name) ?? fromEnvironment(name),
      exists: (place) => context.exists(resolveIn(this.folder, place.replace(/\$\{(project\.)?basedir\}/, "."))),
    };
    // A parent's profiles are judged anew, since they may wait for a file of this module.
    const layers = context.settings.flatMap((settings) => activeProfilesOf(settings, circumstances));
    for (const each of this.lineage()) layers.push(...activeProfilesOf(each.project, circumstances), each.project);
    this.layers = layers;
  }

  /** The coordinates of the ancestor that is neither beside it nor downloaded, if there is one. */
  get absentParent(): string | undefined {
    const named = elementsAt([(this.lineage().at(-1) ?? this).project], "parent");
    const parts = ["groupId", "artifactId", "version"].flatMap((name) => textAt(named, name) ?? []);
    return parts.join(":") || undefined;
  }

  get isWithoutClasses(): boolean {
    return textAt([this.project], "packaging") === "pom";
  }

  /** Whether it has the property at all, even with a value that cannot be worked out. */
  defines(name: string): boolean {
    return this.rawProperty(name) !== undefined;
  }

  get coordinates(): Dependency {
    const [group = "", artifact = "", version] = ["groupId", "artifactId", "version"].map((name) =>
      this.property(`project.${name}`),
    );
    return { group, artifact, version };
  }

  property(name: string): string | undefined {
    return memo(this.values, name, () => {
      // A property that names itself then finds nothing, and does not loop.
      this.values.set(name, undefined);
      if (this.depth === DEEPEST_CHAIN) return undefined;
      this.depth++;
      const value = this.expand(this.rawProperty(name));
      this.depth--;
      return value;
    });
  }

  /** Nothing where the text is empty, or names a property that is not known. */
  expand(text: string | undefined): string | undefined {
    if (text === undefined || text.length > LONGEST_VALUE) return undefined;
    const expanded = text.replace(/\$\{([^}]{1,200})\}/g, (whole, name: string) => this.property(name) ?? whole);
    return expanded.includes("${") || expanded.length > LONGEST_VALUE ? undefined : expanded;
  }

  valueAt(from: readonly XmlElement[], at: string): string | undefined {
    return this.expand(textAt(from, at)) || undefined;
  }

  /** Its dependency management, with imported BOMs after what it says itself. */
  managed(): ReadonlyMap<string, Dependency> {
    if (this.managedByKey) return this.managedByKey;
    const managed = (this.managedByKey = new Map<string, Dependency>());
    const declared = this.dependenciesAt("dependencyManagement/dependencies/dependency");
    for (const entry of declared) if (entry.scope !== "import") managed.set(keyOf(entry), entry);
    for (const bom of declared.filter(({ scope }) => scope === "import")) {
      for (const [key, entry] of this.context.imported(bom)?.managed() ?? []) memo(managed, key, () => entry);
    }
    return managed;
  }

  private lineage(): Pom[] {
    return [this, ...(this.parent?.lineage() ?? [])];
  }

  private rawProperty(name: string): string | undefined {
    if (name === "basedir" || name === "project.basedir") return this.folder;
    if (name === "user.home") return homedir();
    const own = [this.project];
    const field = /^(?:project|pom)\.(.+)/.exec(name)?.[1]?.replaceAll(".", "/");
    if (field === "groupId" || field === "version") return firstOf([field, `parent/${field}`], (at) => textAt(own, at));
    if (field === "build/directory") return textAt(this.layers, field) ?? path.join(this.folder, "target");
    const defined = this.context.definitions.get(name) ?? this.properties().get(name);
    return (field && textAt(own, field)) ?? defined ?? fromEnvironment(name);
  }

  private dependenciesAt(at: string): Dependency[] {
    const byKey = new Map<string, Dependency>();
    for (const element of elementsAt(this.layers, at)) {
      const value = (name: string, from = element): string | undefined => this.valueAt([from], name);
      const file = value("systemPath");
      const dependency = {
        group: value("groupId") ?? "",
        artifact: value("artifactId") ?? "",
        version: value("version")?.replace(/^\[([^,]+)\]$/, "$1"),
        classifier: value("classifier"),
        type: value("type"),
        scope: value("scope"),
        optional: value("optional") === "true",
        exclusions: elementsAt([element], "exclusions/exclusion").map(
          (each) => `${value("groupId", each)}:${value("artifactId", each)}`,
        ),
        file: file && path.resolve(this.folder, file),
      };
      memo(byKey, keyOf(dependency), () => dependency);
    }
    return [...byKey.values()];
  }
}
