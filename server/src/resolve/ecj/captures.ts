import { memo } from "../../caching";
import { codeOf } from "../code/class-code";
import { guardsFrom, reachability, type Reachability } from "../code/dead-code";
import type { Context, Use } from "../code/uses";
import type { LocalVariable } from "../symbols/scope";
import { innermostLocal, isInLambda, type SourceClass } from "../symbols/source-class";

/** A class that some code creates, and so must hand variables to. */
interface Creation {
  readonly created: SourceClass;
  readonly isDoubted: boolean;
}

interface Needs {
  /** Those of dead code too. */
  readonly reads: readonly LocalVariable[];
  readonly creations: readonly Creation[];
}

const allNeeds = new WeakMap<SourceClass, Needs>();

export function depthOf({ enclosing }: SourceClass): number {
  return enclosing ? depthOf(enclosing) + 1 : 0;
}

export function reachabilityOf({ guard }: Context): Reachability {
  return reachability(guardsFrom(guard), "ecj");
}

/** The variables that ecj copies into fields: those that the class reads, then those of the classes that it creates. */
export function storedVariables(type: SourceClass): { variables: LocalVariable[]; doubts: string[] } {
  if (!innermostLocal(type)) return { variables: [], doubts: [] };
  const variables = collect(type, (creations) => creations);
  const differs = (choose: Choice): boolean => {
    const other = collect(type, choose);
    return variables.some((each, at) => each !== other[at]);
  };
  const doubts: string[] = [];
  if (differs((creations) => creations.filter(({ isDoubted }) => !isDoubted))) {
    doubts.push(`ecj is assumed to copy a variable into ${type.name} for a class that it may create.`);
  }
  // ecj visits the created classes in the order of a hash table.
  if (differs((creations) => creations.toReversed())) {
    doubts.push(`ecj may order the copies in ${type.name} otherwise, because it hands them to several classes.`);
  }
  return { variables, doubts };
}

type Choice = (creations: readonly Creation[]) => readonly Creation[];

function collect(start: SourceClass, choose: Choice): LocalVariable[] {
  const found = new Set<LocalVariable>();
  const depths = new Map<SourceClass, number>();
  const visit = ({ reads, creations }: Needs, depth: number): void => {
    for (const variable of reads) if (depthOf(variable.holder) < depth) found.add(variable);
    for (const { created } of choose(creations)) {
      // Only what lies outside every class on the way is handed on.
      const below = Math.min(depth, depthOf(created));
      if ((depths.get(created) ?? 0) >= below) continue;
      depths.set(created, below);
      visit(memo(allNeeds, created, () => needsOf(codeOf(created).flow("all"))), below);
    }
  };
  visit(needsOf(codeOf(start).flow("all").filter(({ context }) => needsField(context))), depthOf(start));
  return [...found];
}

/** In a constructor or an initializer, the constructor's hidden parameter will do. */
function needsField(context: Context): boolean {
  return isInLambda(context) || !(context.inConstructor || context.inInitializer);
}

function needsOf(uses: readonly Use[]): Needs {
  const reads = uses.flatMap((use) => (use.kind === "variable" && typeof use.variable.constness() !== "object" ? use.variable : []));
  const creations = uses.flatMap((use) => {
    const isAnonymous = use.kind === "nested" && use.nested.declaration.placement === "anonymous";
    const created = isAnonymous ? use.nested : use.kind === "construction" && use.of;
    if (!created || !innermostLocal(created)) return [];
    // For `Local::new`, ecj decides only as it writes the code.
    const reach = use.context.lambda?.isReference ? "unknown" : reachabilityOf(use.context);
    return reach === "dropped" ? [] : { created, isDoubted: reach === "unknown" };
  });
  return { reads, creations };
}
