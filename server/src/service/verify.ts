import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../errors";
import type { Verification } from "../report/verify-report";
import { chooseJvm } from "../verify/choose-jvm";
import type { VerifyOptions } from "../verify/verification";
import { verifyClasses, verifyFiles } from "../verify/verify";
import type { LayoutService } from "./layout-service";
import { selectClasses, type Selection } from "./common/selection";

export { CompileError } from "../verify/prepare-classes";

/** One file's classes in the user's JVM. The service's settings stay as they are. */
export function verifyFile(service: LayoutService, file: string, options: VerifyOptions): Promise<Verification> {
  return verifyFiles(service, [file], options);
}

/** The classes that a command line selects. From then on the service predicts for the JVM that was found. */
export async function verifySelection(
  service: LayoutService,
  paths: readonly string[],
  names: readonly string[] | undefined,
  options: VerifyOptions,
): Promise<Verification & Pick<Selection, "problem">> {
  const absent = options.compiled?.find((path) => !existsSync(path));
  if (absent) throw new InputError(`Cannot read ${absent}: no such file or folder.`);
  const inputs = paths.length > 0 ? service.addInputs(paths) : [];
  const near = inputs[0] ?? process.cwd();
  const jvm = await chooseJvm(service, near, options);

  service.configure({ ...service.settingsFor(near), ...jvm.override });
  const { batches, problem } = selectClasses(service, paths, names);
  const classes = [...batches].flatMap((batch) => batch.classes);
  const compiled = options.compiled?.map((path) => resolve(path));
  return { ...(await verifyClasses(service, jvm, classes, inputs, { ...options, compiled })), problem };
}
