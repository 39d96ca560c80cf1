export interface Dependency {
  readonly group: string;
  readonly artifact: string;
  readonly version?: string;
  /** Gradle's `strictly`: no higher version that another library asks for replaces it. */
  readonly isStrict?: boolean;
  readonly classifier?: string;
  /** Maven's: `jar` when absent. */
  readonly type?: string;
  /** Maven's: `compile` when absent. Gradle's configurations are mapped to these. */
  readonly scope?: string;
  readonly optional?: boolean;
  /** Each `group:artifact`, where either may be `*`. */
  readonly exclusions?: readonly string[];
  /** Where the archive is, if it comes from no repository. */
  readonly file?: string;
}

export function nameOf({ group, artifact }: Dependency): string {
  return `${group}:${artifact}`;
}

export function classifierOf({ classifier, type }: Dependency): string {
  return classifier || (type === "test-jar" ? "tests" : "");
}

/** A class path holds one version of each. */
export function keyOf(dependency: Dependency): string {
  return `${nameOf(dependency)}:${classifierOf(dependency)}`;
}

/** Whether those who use the declaring module get it too. */
export function isPassedOn({ scope = "compile", optional }: Dependency): boolean {
  return !optional && (scope === "compile" || scope === "runtime");
}

/** Numbers compare as numbers, and `1.0-rc1` comes before `1.0`, which comes before `1.0.1`. */
export function compareVersions(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map((version) => version.toLowerCase().match(/\d+|[a-z]+/g) ?? []);
  const rank = (part: string | undefined): number => (part === undefined ? 1 : /^\d/.test(part) ? 2 + Number(part) : 0);
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const [one = "", other = ""] = [left[at], right[at]];
    // Not `localeCompare`, whose first call loads a collator.
    const order = rank(left[at]) - rank(right[at]) || Number(one > other) - Number(one < other);
    if (order !== 0) return order;
  }
  return 0;
}

/** `4.+`, `latest.release` and `[1.2,2)`, which stand for the highest version that fits. */
export function isDynamic(version: string): boolean {
  return /\+$|^latest\.|^(LATEST|RELEASE)$|^[[(\]]/.test(version);
}

/** For what `isDynamic` accepts. Gradle also writes an open end as an outward bracket: `]1,2[`. */
export function isInRange(version: string, range: string): boolean {
  if (!/^[[(\]]/.test(range)) return !range.endsWith("+") || version.startsWith(range.slice(0, -1));
  const intervals = range.replace(/\s/g, "").matchAll(/([[(\]])([^,[\]()]*)(?:,([^,[\]()]*))?([\])[]?)/g);
  return [...intervals].some(
    ([, opening, low = "", high = low, closing]) =>
      (low === "" || compareVersions(version, low) > (opening === "[" ? -1 : 0)) &&
      (high === "" || compareVersions(version, high) < (closing === "]" ? 1 : 0)),
  );
}
