import type { Verification, VerifiedClass } from "../report/verify-report";
import { counted } from "../words";
import type { ClassLayout } from "../resolve/class-layout";
import { layoutOptionsOf } from "../vm/hotspot/layout-options";
import { chooseJvm, type Jvm } from "./choose-jvm";
import { groupsOf, type Group } from "./groups";
import { measure } from "./measure";
import { prepareClasses } from "./prepare-classes";
import { inTemporaryFolder } from "./run-tool";
import { verdictOn, verdictOnUnforeseen } from "./verdicts";
import type { VerifyOptions, Workspace } from "./verification";

/** A profile accepts experimental and diagnostic options without their unlocking, and ignores those that its version lacks. */
const LENIENT = [
  "-XX:+UnlockExperimentalVMOptions",
  "-XX:+UnlockDiagnosticVMOptions",
  "-XX:+IgnoreUnrecognizedVMOptions",
];

/** Compares every class of these sources, class files or jars with the user's JVM. Runs none of their code. */
export async function verifyFiles(
  workspace: Workspace,
  files: readonly [string, ...string[]],
  options: VerifyOptions = {},
): Promise<Verification> {
  options.onProgress?.("Looking for a JDK");
  const jvm = await chooseJvm(workspace, files[0], options);
  const predictions = files.flatMap((file) => workspace.layoutsOf(file, jvm.override).classes);
  return verifyClasses(workspace, jvm, predictions, files, options);
}

/** The same for some classes, of `inputs` or the JDK, that were laid out for `jvm`. */
export async function verifyClasses(
  workspace: Workspace,
  jvm: Jvm,
  predictions: readonly ClassLayout[],
  inputs: readonly string[],
  options: VerifyOptions,
): Promise<Verification> {
  const verdicts: VerifiedClass[][] = [];
  for (const group of groupsOf(workspace, predictions, inputs)) {
    verdicts.push(await inTemporaryFolder((folder) => verifyGroup(workspace, jvm, group, folder, options)));
  }
  return { jdk: jvm.jdk, profile: jvm.profile, classes: verdicts.flat() };
}

async function verifyGroup(
  workspace: Workspace,
  jvm: Jvm,
  group: Group,
  folder: string,
  options: VerifyOptions,
): Promise<VerifiedClass[]> {
  const { jdk, override, profile } = jvm;
  // The group may hold only some classes of a file. This is asked before javac runs, while the text is still the same.
  const foreseen = new Set(
    group.units.flatMap(({ file }) => workspace.layoutsOf(file, override).classes.map(({ name }) => name)),
  );
  const { classpath, written } = await prepareClasses(workspace, jvm, group, folder, options);
  const unforeseen = [...(written ?? [])].filter(([name]) => !foreseen.has(name));
  const classes = [...group.classes.keys(), ...unforeseen.map(([name]) => name)];

  options.onProgress?.(`Measuring ${counted(classes.length, "class", "classes")} in JDK ${jdk.build}`);
  const vmOptions = [...LENIENT, ...layoutOptionsOf(profile.options, jdk.version)];
  const measurements = await measure(jdk, { classes, classpath, vmOptions }, options.signal);
  const measured = new Map(measurements.map((measurement) => [measurement.name, measurement]));
  return [
    ...[...group.classes].map(([name, predicted]) => verdictOn(predicted, measured.get(name), written !== undefined)),
    ...unforeseen.map(([name, file]) => verdictOnUnforeseen(name, file, measured.get(name))),
  ];
}
