import type { Certainty } from "../resolve/resolved-class";
import { jsonDocument } from "./json";
import { profileHeading, textLines } from "./profile-heading";
import { textTable } from "./tables";
import { counted, grouped, withoutPackage } from "../words";
import type { Extent, Profile } from "../vm/types";

/** A field on which we and the JVM disagree. The side that has no such field is null. */
export interface FieldDifference {
  readonly owner: string;
  readonly name: string;
  readonly predicted: Extent | null;
  readonly measured: Extent | null;
}

export interface VerifiedClass {
  readonly name: string;
  /** Empty for a class of the JDK. */
  readonly file: string;
  readonly line?: number;
  /** Absent for a class that javac made and we did not foresee. */
  readonly certainty?: Certainty;
  readonly status: "same" | "different" | "unchecked";
  readonly predictedSize: number | null;
  readonly measuredSize: number | null;
  readonly differences: readonly FieldDifference[];
  /** Why it is unchecked, or what may explain a difference. */
  readonly reasons: readonly string[];
}

export interface Verification {
  readonly jdk: { readonly home: string; readonly version: number; readonly build: string };
  readonly profile: Profile;
  readonly classes: readonly VerifiedClass[];
}

type ShowPath = (file: string) => string;

export function countsOf({ classes }: Verification): Record<VerifiedClass["status"], number> {
  const counts = { same: 0, different: 0, unchecked: 0 };
  for (const { status } of classes) counts[status]++;
  return counts;
}

/** One sentence, for a notification or the last line of the report. */
export function verificationSummary(verification: Verification): string {
  const { same, different, unchecked } = countsOf(verification);
  const total = counted(verification.classes.length, "class", "classes");
  const jvm = `JDK ${verification.jdk.build}`;
  if (verification.classes.length === 0) return "There are no classes to verify. Interfaces have no layout.";
  if (different + unchecked === 0) return `${same === 1 ? `${total} matches` : `All ${total} match`} ${jvm}.`;
  const parts = [
    `${grouped(same)} ${same === 1 ? "matches" : "match"}`,
    ...(different > 0 ? [`${grouped(different)} ${different === 1 ? "differs" : "differ"}`] : []),
    ...(unchecked > 0 ? [`${grouped(unchecked)} could not be checked`] : []),
  ];
  return `Of ${total} on ${jvm}, ${parts.join(", ")}.`;
}

/** Lists every class that differs or could not be checked. */
export function verificationText(verification: Verification, showPath: ShowPath = (file) => file): string {
  const { jdk, profile, classes } = verification;
  return [
    profileHeading(profile) + textLines([`# Measured in ${jdk.home}`]),
    ...classes.filter(({ status }) => status !== "same").map((verified) => classText(verified, showPath)),
    textLines([verificationSummary(verification)]),
  ].join("\n");
}

export function verificationJson(verification: Verification, showPath: ShowPath): string {
  const { jdk, profile, classes } = verification;
  return jsonDocument(profile, {
    jdk: { home: jdk.home, version: jdk.version, build: jdk.build },
    summary: countsOf(verification),
    classes: classes.map((verified) => ({
      ...verified,
      file: verified.file ? showPath(verified.file) : null,
      line: verified.line ?? null,
      certainty: verified.certainty ?? null,
    })),
  });
}

function classText(verified: VerifiedClass, showPath: ShowPath): string {
  const { name, file, line, status, predictedSize, measuredSize, differences, reasons } = verified;
  const place = file ? ` (${showPath(file)}${line ? `:${line}` : ""})` : "";
  const differs = verified.certainty === "estimate" ? "differs from the estimate" : "differs";
  const heading = textLines([`${name}${place} ${status === "different" ? differs : "was not checked"}`]);
  const bytes = (size: number | null): string => (size === null ? "none" : `${size} B`);
  const extent = (field: Extent | null): string => (field ? `${field.size} B at ${field.offset}` : "none");
  const rows = [
    ...differences.map((field) => [
      `${withoutPackage(field.owner)}.${field.name}`,
      extent(field.predicted),
      extent(field.measured),
    ]),
    ["instance size", bytes(predictedSize), bytes(measuredSize)],
  ];
  const table =
    status === "different" ? textTable({ titles: ["", "PREDICTED", "MEASURED"], alignments: "lll", rows }) : "";
  return heading + (table + textLines(reasons)).replace(/^(?=.)/gm, "  ");
}
