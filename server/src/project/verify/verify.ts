import type { SourceUnit } from "../../java/declarations";
import { counted } from "../../report/words";
import type { ClassLayout } from "../../resolve/class-layout";
import { layoutOptionsOf } from "../../vm/hotspot/layout-options";
import { memo } from "../memo";
import { chooseJvm, type Jvm } from "./choose-jvm";
import { fieldDifferences } from "./differences";
import { measure, type Measurement } from "./measure";
import { prepareClasses, type Group } from "./prepare-classes";
import { inTemporaryFolder } from "./run-tool";
import type { Verification, VerifiedClass, VerifyOptions, Workspace } from "./verification";

/** A profile accepts experimental options without their unlocking, and ignores those that its version lacks. */
const LENIENT = ["-XX:+UnlockExperimentalVMOptions", "-XX:+IgnoreUnrecognizedVMOptions"];
const NEEDS_LOMBOK =
  "Lombok changes this class, and verify runs no annotation processor. Build it, and use --compiled.";

/** Compares every class of these sources, class files or jars with the user's JVM. Runs none of their code. */
export async function verifyFiles(
  workspace: Workspace,
  files: readonly [string, ...string[]],
  options: VerifyOptions = {},
): Promise<Verification> {
  options.onProgress?.("Looking for a JDK");
  const jvm = await chooseJvm(workspace, files[0], options.signal);
  const classes = files.flatMap((file) => workspace.layoutsOf(file, jvm.override).classes);
  return verifyClasses(workspace, jvm, classes, files[0], options);
}

/** The same for some classes that were laid out for `jvm`. Those of the JDK use the class path of `near`. */
export async function verifyClasses(
  workspace: Workspace,
  jvm: Jvm,
  predictions: readonly ClassLayout[],
  near: string,
  options: VerifyOptions,
): Promise<Verification> {
  const classes: VerifiedClass[] = [];
  for (const group of groupsOf(workspace, jvm, predictions, near)) {
    await inTemporaryFolder(async (folder) => {
      const { classpath, written } = await prepareClasses(workspace, jvm.jdk, group, folder, options);
      const unforeseen = [...written].flatMap(([unit, names]) => unforeseenIn(unit, names, workspace, jvm));
      const names = [...group.classes, ...unforeseen].map(({ name }) => name);
      options.onProgress?.(`Measuring ${counted(names.length, "class", "classes")} in JDK ${jvm.jdk.build}`);
      const vmOptions = [...LENIENT, ...layoutOptionsOf(jvm.profile.options)];
      const measurements = await measure(jvm.jdk, { classes: names, classpath, vmOptions }, options.signal);
      const measured = new Map(measurements.map((measurement) => [measurement.name, measurement]));
      for (const predicted of group.classes) {
        classes.push(compare(predicted, measured.get(predicted.name), written.size > 0));
      }
      for (const { name, file } of unforeseen) classes.push(unforeseenClass(name, file, measured.get(name)));
    });
  }
  return { jdk: jvm.jdk, profile: jvm.profile, classes };
}

function groupsOf(
  workspace: Workspace,
  { jdk }: Jvm,
  predictions: readonly ClassLayout[],
  near: string,
): Iterable<Group> {
  const groups = new Map<string, Group>();
  const groupOfFile = new Map<string, Group>();
  const groupOf = (file: string): Group => {
    const build = workspace.buildFor(file);
    const classpath = workspace.classpathFor(file);
    const release = workspace.settingsFor(file).release ?? build?.release ?? jdk.version;
    const key = JSON.stringify([build?.folder, release, classpath]);
    return memo(groups, key, () => ({ classpath, release, units: new Set(), classes: [] }));
  };
  const unitOfFile = new Map<string, SourceUnit>();
  for (const predicted of predictions) {
    const { file, source } = predicted;
    const group = memo(groupOfFile, file, () => groupOf(file || near));
    group.classes.push(predicted);
    if (source) group.units.add(memo(unitOfFile, file, () => source.unit));
  }
  return groups.values();
}

function unforeseenIn(
  { file }: SourceUnit,
  written: readonly string[],
  workspace: Workspace,
  { override }: Jvm,
): { name: string; file: string }[] {
  const foreseen = new Set(workspace.layoutsOf(file, override).classes.map(({ name }) => name));
  return written.filter((name) => !foreseen.has(name)).map((name) => ({ name, file }));
}

function unforeseenClass(name: string, file: string, measured: Measurement | undefined): VerifiedClass {
  const measuredSize = measured && "size" in measured ? measured.size : null;
  const reasons = ["javac made this class, and no layout was predicted for it."];
  return { name, file, status: "different", predictedSize: null, measuredSize, differences: [], reasons };
}

function compare(predicted: ClassLayout, measured: Measurement | undefined, compiledHere: boolean): VerifiedClass {
  const { name, file, line, certainty, layout, chain, source } = predicted;
  const known = {
    ...{ name, file, line, certainty },
    predictedSize: layout?.size ?? null,
    measuredSize: measured && "size" in measured ? measured.size : null,
    differences: [],
    reasons: predicted.reasons.map(({ message }) => message),
  };
  if (!layout) return { ...known, status: "unchecked" };
  if (!measured || "failure" in measured) {
    return {
      ...known,
      status: "unchecked",
      reasons: [`The JVM could not load it: ${measured?.failure ?? "illegal name"}`],
    };
  }
  const differences = fieldDifferences(layout, measured);
  if (differences.length === 0 && layout.size === measured.size) return { ...known, status: "same" };
  const usesLombok =
    chain.some(({ fields }) => fields.some(({ origin }) => origin === "processor")) ||
    source?.unit.imports.some((imported) => /^lombok\b/.test(imported.name));
  if (compiledHere && usesLombok) return { ...known, status: "unchecked", reasons: [NEEDS_LOMBOK] };
  return { ...known, status: "different", differences };
}
