import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { ArtifactLocation, Log, Result } from "sarif";
import { displayName, version } from "../../../package.json";
import { ALL_RULES, type Severity } from "../advice/codes";
import type { CheckResult, ProfiledFinding } from "./findings-report";
import { vmJson } from "./json";

const LEVELS = { error: "error", warning: "warning", information: "note", hint: "note" } as const satisfies Record<
  Severity,
  Result.level
>;

export function* findingsSarif({ findings, pathOf }: CheckResult): Iterable<string> {
  const rules = Object.entries(ALL_RULES).map(([id, { severity, summary }]) => ({
    id,
    shortDescription: { text: summary },
    help: { text: `${summary} See the section "${id}" of docs/findings.md in the java-layout-lens package.` },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: displayName, version, rules } },
        columnKind: "utf16CodeUnits",
        results: findings.map((finding) => resultOf(finding, pathOf(finding.file))),
      },
    ],
  };
  yield `${JSON.stringify(log, null, 2)}\n`;
}

function resultOf(
  { code, severity, message, className, place, savedBytes, profile }: ProfiledFinding,
  path: string,
): Result {
  const region = place && {
    startLine: place.line,
    startColumn: place.column,
    endLine: place.endLine,
    endColumn: place.endColumn,
  };
  return {
    ruleId: code,
    ruleIndex: Object.keys(ALL_RULES).indexOf(code),
    level: LEVELS[severity],
    message: { text: message },
    locations: [
      {
        physicalLocation: { artifactLocation: artifactAt(path), region },
        logicalLocations: [{ fullyQualifiedName: className, kind: "type" }],
      },
    ],
    properties: { severity, savedBytes, vm: vmJson(profile) },
  };
}

/** Code scanning services match a relative URI against the repository. */
function artifactAt(path: string): ArtifactLocation {
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.replaceAll(sep, "/").split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}
