import { homedir } from "node:os";
import path from "node:path";
import { firstOf, memoized } from "../caching";
import { TEST_FOLDER } from "../disk/build-output";
import { expandPattern } from "../disk/patterns";
import { distinctPaths, innermost, isWithin, slashed } from "../disk/paths";
import type { BuildFiles } from "./build-files";
import {
  dependenciesAmong,
  releaseAmong,
  releaseOf,
  unreadableModule,
  type BuildModule,
  type SourceSet,
  type Target,
} from "./build-module";
import { blanked, childrenOf, elementsAt, parseDocument, resolveIn, withoutComments, type XmlElement } from "./xml";

const LONGEST_VALUE = 20_000;
const DEEPEST_CHAIN = 16;

/** Most of a long script is targets that neither compile nor define anything, and parsing them would delay every start. */
function withoutIdleTargets(text: string): string {
  const emptied = (part: string): string => {
    const opening = part.lastIndexOf("<target ");
    const start = opening < 0 ? -1 : part.indexOf("<", opening + 1);
    const isIdle = start > 0 && !/<(javac|property|condition)\b|\sid=|]]>/.test(part.slice(start));
    return isIdle ? part.slice(0, start) + blanked(part.slice(start)) : part;
  };
  const parts = withoutComments(text).split("</target>");
  return [...parts.slice(0, -1).map(emptied), parts.at(-1)].join("</target>");
}

/** A `build.xml` with all that it imports: its properties, its paths and its `javac` tasks. */
class AntProject {
  readonly tasks: XmlElement[] = [];
  lacksImport = false;
  private readonly properties = new Map<string, string | undefined>();
  private readonly byId = new Map<string, XmlElement>();
  private readonly read = new Set<string>();
  private readonly deferred: XmlElement[] = [];
  private base: string;

  constructor(
    buildFile: string,
    private readonly files: BuildFiles,
  ) {
    this.base = path.dirname(buildFile);
    this.define("user.home", homedir());
    this.readFile(buildFile);
    // Targets run after all that stands outside them.
    for (const target of this.deferred) for (const child of childrenOf(target)) this.visit(child, buildFile);
  }

  /** Nothing where the text names a property that only running the build could tell. */
  expand(text: string | undefined, depth = 0): string | undefined {
    if (text === undefined || depth > DEEPEST_CHAIN) return undefined;
    let expanded = "";
    for (const [at, part] of text.split(/([$@]\{[^}]*)\}/).entries()) {
      const value = at % 2 === 0 ? part : this.property(part.replace(/^\$\{/, ""), depth + 1);
      if (value === undefined || expanded.length > LONGEST_VALUE) return undefined;
      expanded += value;
    }
    return expanded;
  }

  has(name: string): boolean {
    return this.properties.has(name);
  }

  property(name: string, depth = 0): string | undefined {
    const value = this.expand(this.properties.get(name), depth);
    // Keeping the result stops properties that each name the next many times from taking for ever.
    if (value !== undefined) this.properties.set(name, value);
    return value;
  }

  /** The entries of an attribute such as `classpath="a.jar:${b}"`. One that cannot be worked out is left out. */
  places(list = ""): string[] {
    const split = (text = ""): string[] => text.split(/;|(?<!(?:^|[;:])[a-z]):/i).filter((each) => each.trim() !== "");
    return split(list)
      .flatMap((entry) => split(this.expand(entry)))
      .map((entry) => resolveIn(this.base, entry.trim()));
  }

  /** What a path-like element lists. */
  placesIn(element: XmlElement | undefined, seen = new Set<XmlElement>()): string[] {
    if (!element || seen.has(element)) return [];
    seen.add(element);
    const { refid, location, path: listed, file, dir } = element.attributes;
    if (refid !== undefined) return this.placesIn(this.withId(refid), seen);
    const [folder] = element.name === "fileset" ? this.places(dir) : [];
    if (folder === undefined) {
      const own = [location, listed, file].flatMap((list) => this.places(list));
      return [...own, ...childrenOf(element).flatMap((child) => this.placesIn(child, seen))];
    }
    const patterns = this.includesOf(element);
    return (patterns.length > 0 ? patterns : ["**/*.jar"])
      .flatMap((pattern) => expandPattern(path.join(folder, pattern), this.files.disk))
      .filter((each) => /\.(jar|zip)$/i.test(each));
  }

  withId(id: string | undefined): XmlElement | undefined {
    return this.byId.get(this.expand(id) ?? "");
  }

  includesOf(element: XmlElement): string[] {
    const nested = elementsAt([element], "include").map(({ attributes }) => attributes.name);
    return [element.attributes.includes, ...nested].flatMap((list) => this.expand(list)?.match(/[^\s,]+/g) ?? []);
  }

  /** A property keeps its first value. */
  private define(name: string | undefined, value: string | undefined): void {
    if (name !== undefined && !this.properties.has(name)) this.properties.set(name, value);
  }

  private readFile(file: string): void {
    if (this.read.has(file)) return;
    this.read.add(file);
    // Other tools call their files build.xml too.
    const project = this.files.read(file, (text) =>
      text.includes("<project") ? parseDocument(withoutIdleTargets(text), "project") : undefined,
    );
    if (!project) return;
    if (this.read.size === 1) this.base = resolveIn(this.base, project.attributes.basedir ?? ".");
    this.define("basedir", this.base);
    for (const child of childrenOf(project)) this.visit(child, file);
  }

  private visit(element: XmlElement, inFile: string): void {
    const { name, attributes } = element;
    if (attributes.id !== undefined) this.byId.set(attributes.id, element);
    if (name === "target") this.deferred.push(element);
    else if (name === "javac") this.tasks.push(element);
    else if (name === "property") this.readProperty(element);
    else if (name === "condition") this.define(attributes.property, undefined);
    else if (name === "attribute") this.define(`@{${attributes.name}`, attributes.default);
    else if (name === "import" || (name === "include" && attributes.file)) this.readImport(element, inFile);
    else for (const child of childrenOf(element)) this.visit(child, inFile);
  }

  private readImport({ attributes: { file, optional } }: XmlElement, inFile: string): void {
    const named = this.expand(file);
    const place = named && resolveIn(path.dirname(inFile), named);
    if (place && this.files.disk.isFile(place)) this.readFile(place);
    else this.lacksImport ||= optional !== "true";
  }

  private readProperty({ attributes: { name, value, location, file, environment } }: XmlElement): void {
    this.define(name, value ?? this.places(location)[0]);
    for (const place of this.places(file)) for (const entry of this.files.properties(place)) this.define(...entry);
    if (environment === undefined) return;
    for (const [key, text] of Object.entries(process.env))
      this.define(`${environment.replace(/\.$/, "")}.${key}`, text);
  }
}

function argumentsOf(task: XmlElement, project: AntProject): string {
  const given = elementsAt([task], "compilerarg").map(({ attributes }) => attributes.value ?? attributes.line);
  return given.map((each) => project.expand(each)).join(" ");
}

function targetOf(task: XmlElement, project: AntProject): Target {
  const option = (name: string): string | undefined =>
    task.attributes[name] ?? (project.has(`ant.build.javac.${name}`) ? `\${ant.build.javac.${name}}` : undefined);
  const named = ["release", "target"]
    .flatMap((name) => option(name) ?? [])
    .filter((text) => project.expand(text) !== "");
  const release = releaseAmong(argumentsOf(task, project)) ?? releaseOf(project.expand(named[0]));
  if (release !== undefined) return { release };
  const guess = firstOf([...named, option("source")], (text) => releaseOf(project.expand(text)));
  if (named.length > 0) return { release: guess, releaseDoubt: "build.xml computes it" };
  return guess ? { release: guess, releaseDoubt: "build.xml names a source level and no target" } : {};
}

/** `otherJars` are those that an IDE's files name beside the build. */
export function antModuleAt(folder: string, files: BuildFiles, otherJars: () => string[]): BuildModule | undefined {
  const buildFile = path.join(folder, "build.xml");
  if (!files.disk.isFile(buildFile)) return undefined;
  const project = new AntProject(buildFile, files);
  const compiles = project.tasks.map((task) => {
    const nested = elementsAt([task], "src").flatMap((src) => project.placesIn(src));
    const roots = [...project.places(task.attributes.srcdir), ...nested];
    const isTest = roots.length > 0 && roots.every((root) => TEST_FOLDER.test(slashed(path.relative(folder, root))));
    const parts = project.includesOf(task).map((pattern) => pattern.replace(/[^/]*[*?].*/, ""));
    const folders = roots.flatMap((root) => (parts.length > 0 ? parts.map((part) => resolveIn(root, part)) : root));
    return { task, roots, folders, set: isTest ? "test" : "main", target: targetOf(task, project) };
  });
  // Tasks that build the build's own tools often come first.
  const main =
    compiles.find(
      ({ set, roots }) =>
        set === "main" && roots.some((root) => /^(src|java|sources?)\b/.test(path.relative(folder, root))),
    ) ?? compiles[0];
  if (files.isFaulty(buildFile)) return unreadableModule("ant", buildFile);
  // Without a task it is some other script, unless the task is in what it imports.
  if (!main)
    return project.lacksImport
      ? unreadableModule("ant", buildFile, "build.xml imports a file that was not read")
      : undefined;

  const rootsOf = (set: SourceSet): string[] =>
    distinctPaths(compiles.flatMap((each) => (each.set === set ? each.roots : []))).filter((root) =>
      isWithin(root, folder),
    );
  const parts = compiles.flatMap(({ folders, target }) => folders.map((place) => ({ place, target })));
  const classpathOf = ({ task }: { task: XmlElement }): string[] => [
    ...project.places(task.attributes.classpath),
    ...[project.withId(task.attributes.classpathref), ...elementsAt([task], "classpath")].flatMap((each) =>
      project.placesIn(each),
    ),
  ];
  const compiler = project.expand(main.task.attributes.compiler) ?? project.property("build.compiler") ?? "";
  return {
    tool: "ant",
    buildFile,
    folder,
    rootFolder: folder,
    android: false,
    ...main.target,
    targetAt: (below) => innermost(parts, below, ({ place }) => place)?.target,
    compiler: compiler.includes("JDTCompilerAdapter") ? "ecj" : main.task.attributes.executable ? "unknown" : undefined,
    preview: argumentsOf(main.task, project).includes("--enable-preview"),
    encoding: project.expand(main.task.attributes.encoding),
    sourceRoots: { main: rootsOf("main"), test: rootsOf("test") },
    dependencies: memoized((set) => {
      const named = compiles.filter((each) => set === "test" || each.set === "main").flatMap(classpathOf);
      // A class folder there is the build's own output, which may hold classes whose sources are gone.
      const jars = distinctPaths([...named, ...otherJars()]).filter((file) => /\.(jar|zip)$/i.test(file));
      // A javac task has Ant's own classes on its class path, unless it is told otherwise.
      const home = files.homeOf("ant", ["ANT_HOME"]);
      const own = home === undefined ? [] : expandPattern(path.join(home, "lib", "ant*.jar"), files.disk);
      return dependenciesAmong([...jars, ...own], (file) => files.disk.isFile(file));
    }),
  };
}
