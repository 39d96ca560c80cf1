import type { Builds } from "../builds/builds";
import type { Disk } from "../disk/disk";
import type { Problem, Problems } from "../disk/problems";
import type { Sources } from "../disk/sources";
import type { SourceUnit } from "../java/declarations";
import type { ClassPath } from "./class-path";
import type { Configuration } from "./configuration";

/** What a search for a class can draw on. */
export interface Surroundings {
  readonly configuration: Configuration;
  readonly disk: Disk;
  readonly sources: Sources;
  readonly classPath: ClassPath;
  readonly builds: Builds;
  readonly problems: Problems;
  reportRefusal(unit: SourceUnit, severity: Problem["severity"]): void;
}
