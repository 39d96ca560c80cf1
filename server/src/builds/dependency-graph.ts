import type { BuildModule, Dependencies, SourceSet } from "./build-module";
import { compareVersions, isPassedOn, keyOf, nameOf, type Dependency } from "./dependency";
import type { Poms } from "./maven/poms";

export interface GraphRules {
  /** Of two versions of one library, Maven takes the nearer and Gradle the higher. */
  readonly winner: "nearest" | "highest";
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
  const seen = new Set<string>();
  let isSettled = true;
  const edges: Edge[] = direct.map((dependency) => ({ dependency, isDirect: true, excluded: [] }));
  for (const { dependency, isDirect, excluded } of edges) {
    const key = keyOf(dependency);
    const managed = isDirect && dependency.version ? undefined : rules.managedVersion(dependency);
    let version = managed ?? dependency.version;
    if (rules.winner === "highest" && version !== undefined) {
      const known = highest.get(key);
      if (known !== undefined && compareVersions(version, known) <= 0) version = known;
      else if (seen.has(key)) isSettled = false;
      highest.set(key, version);
    }
    if (seen.has(key)) continue;
    seen.add(key);

    const chosen = { ...dependency, version };
    const local = rules.moduleFor(chosen);
    const archive = local ? undefined : (chosen.file ?? poms.repository.archiveOf(chosen));
    if (local) modules.push(local.module);
    if (archive !== undefined) archives.push(archive);
    const below = [...excluded, ...(dependency.exclusions ?? [])];
    for (const next of local?.declared ?? poms.cached(chosen)?.dependencies() ?? []) {
      if (isPassedOn(next) && !isExcluded(next, below))
        edges.push({ dependency: next, isDirect: false, excluded: below });
    }
  }
  return isSettled ? { modules, archives } : undefined;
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
