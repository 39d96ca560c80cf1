import path from "node:path";
import { distinctPaths, isWithin, pathKey, slashed, upwardsFrom } from "../../disk/paths";
import { expandPattern } from "../../disk/patterns";
import { firstOf, lazy, memo } from "../../caching";
import type { BuildFiles } from "../build-files";
import { parseCatalog } from "./catalog";
import { GradleProjects } from "./gradle-projects";
import { isCore, pluginsIn } from "./plugins";
import { statementsOf, stringsIn, type Statement } from "./script";
import { Values } from "./values";
import { Variables } from "./variables";

const CONVENTION_BUILDS = ["buildSrc", "build-logic", "gradle/plugins"];
const APPLY_FROM = /^apply[ (]+from\b/;
/** As `configure(libraries) {`. After `configure(subprojects.findAll { … }) {`, the head is the last bracket alone. */
const FOR_SOME_PROJECTS = /^(configure ?\([^"']*$|\)|gradle\.|\w+\.(each|forEach)$)/;
const FOR_OTHER_PROJECTS = /^(allprojects|subprojects|project ?\(|configure ?\(.*project)/;

/** `name` is `build`, `settings` or the id of a convention plugin. */
export function scriptIn(folder: string, name: string, files: BuildFiles): string | undefined {
  return [`${name}.gradle`, `${name}.gradle.kts`]
    .map((each) => path.join(folder, each))
    .find((file) => files.disk.isFile(file));
}

export interface ProjectScripts {
  /** What configures the project, in the order in which Gradle runs it. */
  readonly statements: readonly Statement[];
  /** What its parents say of a selection of projects that only running them could tell, each under a condition. */
  readonly possible: readonly Statement[];
  /** Its own statements with the rest of its parents' scripts. */
  readonly visible: readonly Statement[];
  readonly values: Values;
}

/** The scripts of one Gradle build, and which of their statements apply to a project. */
export class GradleScripts {
  readonly projects: GradleProjects;
  private readonly parsed = new Map<string, readonly Statement[]>();
  private readonly catalog = lazy(() =>
    this.files.read(path.join(this.root, "gradle", "libs.versions.toml"), parseCatalog),
  );
  /** The files of the builds that hold convention plugins. */
  private readonly buildLogic = lazy(() => {
    const builds = [...CONVENTION_BUILDS.map((name) => path.join(this.root, name)), ...this.projects.pluginBuilds];
    const folders = distinctPaths(builds).flatMap((build) =>
      [".", "*"].flatMap((project) => expandPattern(path.join(build, project, "src", "main"), this.files.disk)),
    );
    return folders.flatMap((folder) =>
      ["kotlin", "groovy"].flatMap((language) => expandPattern(path.join(folder, language, "**"), this.files.disk)),
    );
  });
  /** The functions that convention plugins share. */
  private readonly helpers = lazy(
    () => new Variables(this.buildLogic().flatMap((file) => (file.endsWith(".kt") ? this.read(file) : []))),
  );
  /** By the id of the plugin that each is, which may start with its package. */
  private readonly conventions = lazy(() => {
    const scripts = this.buildLogic().filter((file) => /\.gradle(\.kts)?$/.test(file));
    return new Map(
      scripts.flatMap((file) => {
        const name = path.basename(file).replace(/\.gradle(\.kts)?$/, "");
        const packaged = slashed(path.dirname(file))
          .replace(/.*\/src\/main\/\w+/, "")
          .replaceAll("/", ".");
        return [name, `${packaged}.${name}`.slice(1)].map((id) => [id, file] as const);
      }),
    );
  });

  constructor(
    readonly root: string,
    private readonly files: BuildFiles,
  ) {
    this.projects = new GradleProjects(root, this.read(scriptIn(root, "settings", files)));
  }

  /** Builds with many projects often name each script after its folder. */
  scriptOf(folder: string): string | undefined {
    return firstOf(["build", path.basename(folder)], (name) => scriptIn(folder, name, this.files));
  }

  configurationOf(folder: string): ProjectScripts {
    const lineage = [...new Set([...upwardsFrom(folder), this.root])]
      .filter((each) => isWithin(each, this.root))
      .reverse();
    const properties = new Map(
      lineage.flatMap((each) => [...this.files.properties(path.join(each, "gradle.properties"))]),
    );
    properties.set("rootDir", this.root).set("rootProject.projectDir", this.root).set("projectDir", folder);
    properties.set("buildDir", path.join(folder, "build"));

    const early = new Values([], properties, this.catalog);
    const scripts = lineage.map((owner) => ({
      owner,
      all: this.withApplied(this.scriptOf(owner), owner, early, new Set()),
    }));
    const statements = scripts.flatMap(({ owner, all }) =>
      all.flatMap((statement) => this.appliedTo(folder, owner, statement) ?? []),
    );
    const visible = scripts.flatMap(({ all }) => all.filter(({ blocks }) => !/^project ?\(/.test(blocks[0] ?? "")));
    const inSettings = this.read(scriptIn(this.root, "settings", this.files));
    const possible = [...inSettings, ...scripts.flatMap(({ owner, all }) => (owner === folder ? [] : all))]
      .filter(
        (statement) =>
          FOR_SOME_PROJECTS.test(statement.blocks[0] ?? "") && !this.appliedTo(folder, this.root, statement),
      )
      .map(({ blocks, text }) => ({ blocks: ["if (selected)", ...blocks.slice(1)], text }));
    const values = new Values([...visible, ...statements], properties, this.catalog, this.helpers);
    return { statements, possible, visible, values };
  }

  private read(file: string | undefined): readonly Statement[] {
    return file === undefined ? [] : memo(this.parsed, pathKey(file), () => this.files.read(file, statementsOf) ?? []);
  }

  /** A script, with the scripts and convention plugins that it applies written out in their places. */
  private withApplied(file: string | undefined, owner: string, values: Values, seen: Set<string>): Statement[] {
    if (file === undefined || seen.has(file)) return [];
    seen.add(file);
    return this.read(file).flatMap((statement) => {
      const blocks = statement.blocks.filter((block) => block !== "plugins");
      const applied = this.withApplied(this.appliedBy(statement, owner, values), owner, values, seen);
      return [statement, ...applied.map((inner) => ({ ...inner, blocks: [...blocks, ...inner.blocks] }))];
    });
  }

  private appliedBy(statement: Statement, owner: string, values: Values): string | undefined {
    if (APPLY_FROM.test(statement.text)) {
      const named = values.evaluate(`"${stringsIn(statement.text)[0] ?? ""}"`);
      const file = named && path.resolve(statement.text.includes("rootProject.file") ? this.root : owner, named);
      return file && this.files.disk.isFile(file) ? file : undefined;
    }
    const [plugin] = pluginsIn([statement], values);
    return plugin?.isApplied ? this.conventions().get(plugin.id) : undefined;
  }

  /** The first plugin or script that these statements apply, that is not Gradle's own, and that was not read. */
  unreadIn(statements: readonly Statement[], folder: string, values: Values): string | undefined {
    const own = this.scriptOf(folder);
    if (own && this.files.isFaulty(own)) return path.basename(own);
    const plugin = pluginsIn(statements, values).find(
      ({ id, isApplied }) => isApplied && !isCore(id) && !this.conventions().has(id),
    );
    const script = statements.find(
      (each) => APPLY_FROM.test(each.text) && ![folder, this.root].some((owner) => this.appliedBy(each, owner, values)),
    );
    return plugin ? `the plugin ${plugin.id}`.trim() : script && "a script that the build applies";
  }

  /** The statement as the project in `folder` gets it from the script in `owner`, if it does. */
  private appliedTo(folder: string, owner: string, statement: Statement): Statement | undefined {
    const [outer = "", ...inner] = statement.blocks;
    const isOwn = pathKey(owner) === pathKey(folder);
    if (outer === "buildscript") return undefined;
    if (!FOR_OTHER_PROJECTS.test(outer)) return isOwn ? statement : undefined;
    const applies =
      outer.includes("allprojects") ||
      (outer.includes("subprojects") ? !isOwn : stringsIn(outer).some((name) => this.projects.isAt(name, folder)));
    return applies ? { ...statement, blocks: inner } : undefined;
  }
}
