import type { Absent, BuildModule, Dependencies, SourceSet } from "./build-module";
import { compareVersions, isPassedOn, keyOf, nameOf, type Dependency } from "./dependency";
import type { Poms } from "./maven/poms";

export interface GraphRules {
  /** Of two versions of one library, Maven takes the nearer and Gradle the higher. */
  readonly winner: "nearest" | "highest";
  /** Set for Gradle, which follows module metadata to the variant for its platform. */
  readonly platform?: "jvm" | "android";
  /** The version that the asking module imposes, through dependency management or a platform. */
  managedVersion(dependency: Dependency): string | undefined;
  /** The module of the same build that a dependency stands for, with what that declares. */
  moduleFor(dependency: Dependency): { module: BuildModule; declared: readonly Dependency[] } | undefined;
}

interface Edge {
  readonly dependency: Dependency;
  readonly isDirect: boolean;
  readonly excluded: readonly string[];
}

function isExcluded(dependency: Dependency, excluded: readonly string[]): boolean {
  const patterns = [nameOf(dependency), `${dependency.group}:*`, `*:${dependency.artifact}`, "*:*"];
  return patterns.some((pattern) => excluded.includes(pattern));
}

/** Breadth first. `highest` collects the versions asked for, and nothing is returned if one rose after it was used. */
function traverse(
  direct: readonly Dependency[],
  rules: GraphRules,
  poms: Poms,
  highest: Map<string, string>,
): Dependencies | undefined {
  const modules: BuildModule[] = [];
  const archives: string[] = [];
  const absent: Absent[] = [];
  const seen = new Set<string>();
  const strict = new Set(direct.filter(({ isStrict }) => isStrict).map(keyOf));
  let isSettled = true;
  const edges: Edge[] = direct.map((dependency) => ({ dependency, isDirect: true, excluded: [] }));
  for (const { dependency, isDirect, excluded } of edges) {
    const key = keyOf(dependency);
    const managed = isDirect && dependency.version ? undefined : rules.managedVersion(dependency);
    let version = poms.repository.settledVersion({ ...dependency, version: managed ?? dependency.version });
    if (rules.winner === "highest" && !strict.has(key) && version !== undefined) {
      const known = highest.get(key);
      if (known !== undefined && compareVersions(version, known) <= 0) version = known;
      else if (seen.has(key)) isSettled = false;
      highest.set(key, version);
    }
    if (seen.has(key)) continue;
    seen.add(key);

    const named = { ...dependency, version };
    const local = rules.moduleFor(named);
    const chosen = rules.platform && !local ? poms.repository.forJvm(named, rules.platform === "android") : named;
    const archive = local ? undefined : (chosen.file ?? poms.repository.archiveOf(chosen));
    if (local) modules.push(local.module);
    else if (archive !== undefined) archives.push(archive);
    else if (chosen.type !== "pom" && !poms.cached(chosen)?.isWithoutClasses) {
      const name = [nameOf(named), version ?? []].flat().join(":");
      absent.push({ name, kind: isDirect && chosen.scope !== "runtime" ? "library" : "indirect" });
    }
    const below = [...excluded, ...(dependency.exclusions ?? [])];
    for (const next of local?.declared ?? poms.cached(chosen)?.dependencies() ?? []) {
      if (isPassedOn(next) && !isExcluded(next, below))
        edges.push({ dependency: next, isDirect: false, excluded: below });
    }
  }
  return isSettled ? { modules, archives, absent } : undefined;
}

/** All that a source set depends on, as far as the poms already on this machine tell. */
export function resolveDependencies(
  declared: readonly Dependency[],
  set: SourceSet,
  rules: GraphRules,
  poms: Poms,
): Dependencies {
  const direct = declared.filter(({ scope }) => set === "test" || scope !== "test");
  const highest = new Map<string, string>();
  // Versions only rise, so this ends.
  for (;;) {
    const settled = traverse(direct, rules, poms, highest);
    if (settled) return settled;
  }
}
