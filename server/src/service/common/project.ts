import path from "node:path";
import type { SourceUnit } from "../../java/declarations";
import type { BuildModule } from "../../builds/build-module";
import { Builds } from "../../builds/builds";
import { Configuration } from "../../lookup/configuration";
import { ChangedPaths } from "../../disk/changed-paths";
import type { EncodingHints } from "../../disk/decode";
import { Disk } from "../../disk/disk";
import { isUri } from "../../disk/paths";
import { Sources } from "../../disk/sources";
import { ClassPath } from "../../lookup/class-path";
import { Finders } from "../../lookup/finders";
import type { Problem, Problems } from "../../disk/problems";
import type { Surroundings } from "../../lookup/surroundings";

/** Holds all that is read from disk, and knows what a change makes stale. */
export class Project implements Surroundings {
  readonly configuration = new Configuration();
  readonly disk: Disk;
  readonly sources: Sources;
  readonly classPath: ClassPath;
  builds: Builds;
  finders: Finders;

  constructor(readonly problems: Problems) {
    this.disk = new Disk(problems);
    this.sources = new Sources(this.disk, problems, (file) => this.encodingHintsFor(file));
    this.classPath = new ClassPath(this.disk, (file, message) => {
      problems.report({ severity: this.configuration.isInput(file) ? "error" : "warning", message, file });
    });
    this.builds = new Builds(this.disk, problems);
    this.finders = new Finders(this);
  }

  /** `file` may be a folder. A document that is not a file goes with the first workspace folder. */
  moduleOf(file: string | undefined): BuildModule | undefined {
    const place = this.anchorOf(file);
    return place === undefined ? undefined : this.finders.knownModuleIn(this.folderAt(place));
  }

  /** The folder itself, or that of a file. A document that is not a file stands for itself. */
  folderAt(file: string): string {
    return isUri(file) || this.disk.kindOf(file) === "folder" ? file : path.dirname(file);
  }

  /** The path whose settings and build apply. */
  anchorOf(file: string | undefined): string | undefined {
    return file !== undefined && isUri(file) ? this.configuration.workspaceFolders()[0] : file;
  }

  encodingHintsFor(file: string): EncodingHints {
    const { encoding, editorEncoding } = this.configuration.settingsFor(file);
    return { declared: encoding || this.moduleOf(file)?.encoding, fallback: editorEncoding };
  }

  reportRefusal({ file, refusal = "" }: SourceUnit, severity: Problem["severity"]): void {
    const message = `Cannot read ${file}: ${refusal.replace(/\.$/, "")}.`;
    this.problems.report({ severity: this.configuration.isInput(file) ? "error" : severity, message, file });
  }

  /** Says whether the changes bear on anything that was read. */
  forget(reported: readonly string[]): boolean {
    const paths = this.disk.forget(reported);
    if (paths.length === 0) return false;
    const changed = new ChangedPaths(paths);
    this.classPath.forget(changed);
    if (paths.every((file) => /\.(java|class)$/i.test(file))) {
      this.sources.forget(changed);
    } else {
      this.builds = new Builds(this.disk, this.problems);
      this.sources.forgetAll();
    }
    this.forgetLookups();
    return true;
  }

  forgetLookups(): void {
    this.finders = new Finders(this);
  }

  /** Bounds memory on a long run. After `true`, the units and finders handed out so far are no longer current. */
  trim(): boolean {
    const { isCrowded } = this.finders;
    if (isCrowded) this.forgetLookups();
    return this.sources.trim() || isCrowded;
  }
}
