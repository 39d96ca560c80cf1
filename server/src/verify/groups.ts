import type { SourceUnit } from "../java/declarations";
import type { ClassLayout } from "../resolve/class-layout";
import { memo } from "../caching";
import type { Workspace } from "./verification";

/** Classes that one class loader can hold: of one module, with one class path, and no two of one name. */
export interface Group {
  readonly classpath: readonly string[];
  readonly release: number | undefined;
  readonly units: SourceUnit[];
  readonly classes: Map<string, ClassLayout>;
}

/** The jars among `inputs` join every class path. A class of the JDK goes with the first input. */
export function groupsOf(
  workspace: Workspace,
  predictions: readonly ClassLayout[],
  inputs: readonly string[],
): Group[] {
  const byFile = new Map<string, ClassLayout[]>();
  for (const predicted of predictions) memo(byFile, predicted.file, () => []).push(predicted);
  const jars = inputs.filter((file) => /\.(jar|zip)$/i.test(file));
  const byModule = new Map<string, Group[]>();
  for (const [file, classes] of byFile) {
    const near = file || (inputs[0] ?? process.cwd());
    const build = workspace.buildFor(near);
    const classpath = [...workspace.classpathFor(near), ...jars];
    const release = workspace.settingsFor(near).release ?? build?.release;
    const groups = memo(byModule, JSON.stringify([build?.folder, release, classpath]), () => []);
    let group = groups.find((candidate) => !classes.some(({ name }) => candidate.classes.has(name)));
    if (!group) groups.push((group = { classpath, release, units: [], classes: new Map() }));
    for (const predicted of classes) group.classes.set(predicted.name, predicted);
    if (classes[0]?.source) group.units.push(classes[0].source.unit);
  }
  return [...byModule.values()].flat();
}
