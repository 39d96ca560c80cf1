import { InputError } from "../errors";
import type { SourceUnit } from "../java/declarations";
import { askBuildTool, type AnsweredCompilation, type ModuleClasspath } from "../builds/ask-build-tool";
import { isAskable, type AskOptions } from "../builds/run-build-tool";
import type { Build } from "../builds/build-module";
import type { Builds } from "../builds/builds";
import { encodingNamed, unknownEncoding } from "../disk/encodings";
import { inputsOf, isCompiled } from "../disk/inputs";
import { absolute, isUri, pathKey } from "../disk/paths";
import { filesIn, walkSources } from "../disk/walk";
import { ClassNames } from "../lookup/class-names";
import { finderNear, layoutOfNamed, layoutsOfFile, layoutsOfUnit, runtimeOf, scopeNear, type Engine } from "./layouts";
import { memo } from "../caching";
import { Problems, type Problem } from "../disk/problems";
import { originsOf } from "./common/origins";
import { Profiles } from "./common/profiles";
import { Project } from "./common/project";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import { Resolver, type ClassFilter } from "../resolve/resolver";
import { chosenCompiler, type Origins, type ProfileOverride, type Settings, type WorkspaceFolder } from "../settings";
import type { Profile } from "../vm/types";

export interface ServiceOptions {
  readonly settings?: Settings;
  /** Hears of each problem once. */
  readonly onProblem?: (problem: Problem) => void;
  /** A bad setting becomes a problem and the last good profile stays. Otherwise it throws an InputError. */
  readonly keepLastGoodProfile?: boolean;
}

interface CachedEngine extends Engine {
  readonly ofDocuments: Map<string, FileLayouts>;
}

type EnginesByCompiler = Map<ProfileOverride["compiler"], CachedEngine>;

/** Holds the documents and settings, and lays classes out. The other files of service/ ask it their questions.
 * A `file` is a path, or the URI of a document that has none. */
export class LayoutService {
  readonly project: Project;
  private readonly profiles: Profiles;
  private engines = new Map<Profile, Map<Settings, EnginesByCompiler>>();
  private changes = 0;

  constructor({ settings = {}, onProblem, keepLastGoodProfile = false }: ServiceOptions = {}) {
    const problems = new Problems(onProblem);
    this.project = new Project(problems);
    this.profiles = new Profiles(problems, keepLastGoodProfile);
    this.configure(settings);
  }

  /** Grows whenever an answer may have changed. */
  get revision(): number {
    return this.changes;
  }

  /** Replaces all settings and workspace folders. `settings` apply outside every folder. */
  configure(settings: Settings, folders: readonly WorkspaceFolder[] = []): void {
    this.profiles.settingsChanged();
    for (const { encoding } of [settings, ...folders.flatMap((folder) => folder.settings ?? [])]) {
      if (encoding && !encodingNamed(encoding)) this.profiles.tolerate(new InputError(unknownEncoding(encoding)));
    }
    this.project.configuration.set(settings, folders);
    this.project.sources.forgetAll();
    this.lookupsChanged();
  }

  settingsFor(file?: string): Settings {
    return this.project.configuration.settingsFor(this.project.anchorOf(file && absolute(file)));
  }

  /** Opens a document or replaces its text. Nothing is read until it is asked for. */
  setDocument(file: string, text: string): void {
    this.project.sources.setDocument(absolute(file), text);
    this.changed();
  }

  closeDocument(file: string): void {
    this.project.sources.setDocument(absolute(file), undefined);
    // It may have been saved where nothing watches.
    this.filesChanged([file]);
    this.changed();
  }

  /** The text of each, by its file. */
  openDocuments(): ReadonlyMap<string, string> {
    return this.project.sources.openTexts();
  }

  workspaceFolders(): string[] {
    return this.project.configuration.workspaceFolders();
  }

  /** Files or folders that were created, changed or deleted. A rename is both of its paths. */
  filesChanged(paths: readonly string[]): void {
    const onDisk = paths.filter((file) => !isUri(file));
    if (this.project.forget(onDisk.map(absolute))) this.changed();
  }

  /** Looks again at all that was read or found missing, and says whether any of it has changed. */
  refresh(): boolean {
    const changed = this.project.disk.changes();
    this.filesChanged(changed);
    return changed.length > 0;
  }

  /** The files that a command line's PATHs stand for. From now on they see each other. */
  addInputs(paths: readonly string[]): string[] {
    const inputs = inputsOf(paths, this.project.disk, this.project.sources);
    this.project.configuration.addInputs(inputs);
    this.lookupsChanged();
    return inputs;
  }

  /** The source files below some folders. They are found as they are asked for, so a caller can stop or pause. */
  sourcesUnder(folders: readonly string[] = this.workspaceFolders()): Iterable<string> {
    return filesIn(walkSources(folders.map(absolute), this.project.disk, this.project.sources));
  }

  unitOf(file: string): SourceUnit | undefined {
    const unit = isCompiled(file) ? undefined : this.project.sources.unitOf(absolute(file));
    return unit?.refusal === undefined ? unit : undefined;
  }

  /** Of a source file, class file or archive. One that cannot be read is a problem, and has no classes. */
  layoutsOf(file: string, override?: ProfileOverride): FileLayouts {
    const path = absolute(file);
    const engine = this.engineFor(path, override);
    const compute = (): FileLayouts => layoutsOfFile(path, this.project, engine);
    return this.project.sources.isOpen(path) ? memo(engine.ofDocuments, pathKey(path), compute) : compute();
  }

  /** Of only those classes of a source file that are wanted. */
  layoutsOfSome(file: string, isWanted: ClassFilter): FileLayouts {
    const path = absolute(file);
    const engine = this.engineFor(path, undefined);
    return layoutsOfUnit(this.project.sources.unitOf(path), this.project, engine, isWanted);
  }

  /** What the layouts would be if the file held this text. Nothing is stored. */
  layoutsOfText(file: string, text: string, override?: ProfileOverride): FileLayouts {
    const path = absolute(file);
    const engine = this.newEngine(this.profileFor(path, override), this.settingsFor(path), override);
    return this.project.sources.withText(path, text, () => layoutsOfFile(path, this.project, engine));
  }

  /** The class as `nearFile`, which may be a folder, sees it. The `file` of a JDK class is empty. */
  layoutOfClass(binaryName: string, nearFile?: string, override?: ProfileOverride): ClassLayout | undefined {
    const near = nearFile && absolute(nearFile);
    return layoutOfNamed(binaryName, near, this.project, this.engineFor(near, override));
  }

  /** What names mean in a source file. */
  symbolsOf(file: string): ReturnType<Resolver["symbolsOf"]> {
    const path = absolute(file);
    const { profile, resolver } = this.engineFor(path, undefined);
    return resolver.symbolsOf(this.project.sources.unitOf(path), finderNear(path, this.project, profile));
  }

  /** With `auto` resolved for a file or folder. An override that names no VM keeps that of the settings. */
  profileFor(file?: string, override?: ProfileOverride): Profile {
    const anchor = this.project.anchorOf(file && absolute(file));
    const folder = this.project.configuration.folderOf(anchor)?.path ?? "";
    return this.profiles.profileFor(this.settingsFor(anchor), folder, () => this.buildFor(anchor), override);
  }

  /** Where the VM, the release and the compiler of a file or folder come from. */
  originsFor(file?: string): Origins {
    const { project } = this;
    const path = file && absolute(file);
    const compiling = project.finders.compilingAt(path && project.folderAt(path), scopeNear(path, project).set);
    return originsOf(this.settingsFor(file), this.profileFor(file), this.buildFor(file), compiling);
  }

  /** Whether the file is among tests or benchmarks, by its build or else by the name of its source folder. */
  isTestSource(file: string): boolean {
    return scopeNear(absolute(file), this.project).set === "test";
  }

  /** The classes that a file or folder can name: those of the sources, the class path and the JDK. */
  classNamesNear(nearFile?: string): ClassNames {
    const near = nearFile && absolute(nearFile);
    const profile = this.profileFor(near);
    const jdk = this.profiles.jdkFor(profile, this.settingsFor(near).jdk)();
    return new ClassNames(scopeNear(near, this.project), this.project, jdk, runtimeOf(profile));
  }

  /** Whether `askBuildTool` has a tool to ask. */
  canAskBuildTool(file: string): boolean {
    return isAskable(this.buildFor(file));
  }

  buildFor(file: string | undefined): Build | undefined {
    return this.project.moduleOf(file && absolute(file));
  }

  classpathFor(file: string): string[] {
    return [...scopeNear(absolute(file), this.project).classpath()];
  }

  sourcepathFor(file: string): string[] {
    const scope = scopeNear(absolute(file), this.project);
    return [...scope.ownRoots(), ...scope.otherRoots()];
  }

  /** As the user or the build file names it. */
  encodingFor(file: string): string | undefined {
    return this.project.encodingHintsFor(absolute(file)).declared;
  }

  /** What another tool has worked out for the files below a folder. */
  setProjectClasspath(
    folder: string,
    entries: readonly string[] | undefined,
    compilation: AnsweredCompilation = {},
  ): void {
    this.project.configuration.supply(absolute(folder), entries?.map(absolute), compilation);
    this.lookupsChanged();
  }

  /** Runs the project's own build, and so its code: only for a trusted workspace. The answer is applied and returned. */
  async askBuildTool(file: string, options: AskOptions = {}): Promise<ModuleClasspath[]> {
    const build = this.buildFor(file);
    if (!isAskable(build)) throw new InputError(`There is no Maven or Gradle build file in or above ${file}.`);
    const currentBuilds = (): Builds => {
      this.refresh();
      return this.project.builds;
    };
    const answers = await askBuildTool(build, currentBuilds, options);
    this.refresh();
    for (const { folder, classpath, ...compilation } of answers)
      this.setProjectClasspath(folder, classpath, compilation);
    return answers;
  }

  engineFor(file: string | undefined, override?: ProfileOverride): CachedEngine {
    if (this.project.trim()) this.dropEngines();
    const profile = this.profileFor(file, override);
    const settings = this.settingsFor(file);
    const bySettings = memo(this.engines, profile, () => new Map<Settings, EnginesByCompiler>());
    const byCompiler = memo(bySettings, settings, (): EnginesByCompiler => new Map());
    return memo(byCompiler, override?.compiler, () => ({
      ...this.newEngine(profile, settings, override),
      ofDocuments: new Map(),
    }));
  }

  private newEngine(profile: Profile, settings: Settings, override: ProfileOverride | undefined): Engine {
    const jdk = this.profiles.jdkFor(profile, settings.jdk);
    const compiler = chosenCompiler(override?.compiler ? override : settings);
    const { release, vm = "auto" } = settings;
    return { profile, resolver: new Resolver({ profile, jdk, release, compiler, isVmDerived: vm === "auto" }) };
  }

  private lookupsChanged(): void {
    this.project.forgetLookups();
    this.changed();
  }

  private changed(): void {
    this.dropEngines();
    this.changes++;
  }

  /** Not `clear()`: V8 chains a cleared map's tables, which keeps every edit's garbage alive through minor collections. */
  private dropEngines(): void {
    this.engines = new Map();
  }
}
