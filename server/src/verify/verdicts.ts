import type { VerifiedClass } from "../report/verify-report";
import type { ClassLayout } from "../resolve/class-layout";
import { fieldDifferences } from "./differences";
import type { Measurement } from "./measure";

const NEEDS_LOMBOK =
  "Lombok changes this class, and verify runs no annotation processor. Build it, and use --compiled.";

/** `compiledHere` says that our own run of javac made the classes, rather than the user's build. */
export function verdictOn(
  predicted: ClassLayout,
  measured: Measurement | undefined,
  compiledHere: boolean,
): VerifiedClass {
  const { name, file, line, certainty, layout } = predicted;
  const reasons = predicted.reasons.map(({ message }) => message);
  const verdict = (status: VerifiedClass["status"], more: Partial<VerifiedClass> = {}): VerifiedClass => ({
    ...{ name, file, line, certainty, status },
    ...{ predictedSize: layout?.size ?? null, measuredSize: sizeOf(measured), differences: [], reasons },
    ...more,
  });
  if (!layout) return verdict("unchecked");
  if (!measured || "failure" in measured) {
    const failure = measured?.failure ?? "its name is not legal";
    if (compiledHere && predicted.source && failure.includes("ClassNotFoundException")) {
      return verdict("different", { reasons: ["javac made no class of this name."] });
    }
    const advice = failure.includes("Preview features are not enabled")
      ? " Add --enable-preview to the VM options."
      : failure.includes("UnsupportedClassVersionError")
        ? " Name a newer JDK."
        : "";
    return verdict("unchecked", { reasons: [`The JVM could not load it: ${failure}.${advice}`] });
  }
  const differences = fieldDifferences(layout, measured);
  if (differences.length === 0 && layout.size === measured.size) return verdict("same");
  if (compiledHere && usesLombok(predicted)) return verdict("unchecked", { reasons: [NEEDS_LOMBOK] });
  return verdict("different", { differences });
}

export function verdictOnUnforeseen(name: string, file: string, measured: Measurement | undefined): VerifiedClass {
  const reasons = ["javac made this class, and no layout was predicted for it."];
  return {
    name,
    file,
    status: "different",
    predictedSize: null,
    measuredSize: sizeOf(measured),
    differences: [],
    reasons,
  };
}

function sizeOf(measured: Measurement | undefined): number | null {
  return measured && "size" in measured ? measured.size : null;
}

function usesLombok({ chain, source }: ClassLayout): boolean {
  const hasAddedField = chain.some(({ fields }) => fields.some(({ origin }) => origin === "processor"));
  return hasAddedField || /\blombok\./.test(source?.unit.text ?? "");
}
