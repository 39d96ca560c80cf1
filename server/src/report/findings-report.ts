import { SEVERITIES, type Severity } from "../advice/codes";
import type { Finding } from "../advice/finding";
import type { Origins } from "../settings";
import type { Profile } from "../vm/types";
import { jsonDocumentWithList, vmJson } from "./json";
import { profileHeading, profileKey, textLines } from "./profile-heading";
import { counted } from "../words";

/** The modules of one tree may target different VMs. */
export interface ProfiledFinding extends Finding {
  readonly profile: Profile;
}

export interface CheckResult {
  /** That of the first input. */
  readonly profile: Profile;
  readonly origins: Origins;
  readonly findings: readonly ProfiledFinding[];
  readonly classCount: number;
  readonly pathOf: (file: string) => string;
}

const NOUNS: Record<Severity, [string, string]> = {
  error: ["error", "errors"],
  warning: ["warning", "warnings"],
  information: ["information", "information"],
  hint: ["hint", "hints"],
};

/** One line a finding, as compilers print them, so that terminals and CI systems link it to its place. */
export function* findingsText({ profile, origins, findings, classCount, pathOf }: CheckResult): Iterable<string> {
  let current = findings[0]?.profile ?? profile;
  yield profileHeading(current, profileKey(current) === profileKey(profile) ? origins : undefined);
  for (const finding of findings) {
    if (profileKey(finding.profile) !== profileKey(current)) yield profileHeading((current = finding.profile));
    const { file, place, className, severity, message, code } = finding;
    const where = place ? `:${place.line}:${place.column}` : ` (${className})`;
    yield textLines([`${pathOf(file)}${where}: ${severity}: ${message} [${code}]`]);
  }
  const counts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? counted(count, ...NOUNS[severity]) : [];
  });
  yield `${counted(classCount, "class", "classes")} checked: ${counts.join(", ") || "no findings"}.\n`;
}

export function findingsJson({ profile, findings, pathOf }: CheckResult): Iterable<string> {
  const items = findings.map((finding) => ({
    code: finding.code,
    severity: finding.severity,
    class: finding.className,
    file: pathOf(finding.file),
    line: finding.place?.line ?? null,
    column: finding.place?.column ?? null,
    message: finding.message,
    savedBytes: finding.savedBytes,
    vm: profileKey(finding.profile) === profileKey(profile) ? undefined : vmJson(finding.profile),
  }));
  return jsonDocumentWithList(profile, {}, "findings", items);
}
