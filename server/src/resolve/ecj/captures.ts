import { memo } from "../../caching";
import { codeOf } from "../code/class-code";
import { guardsFrom, reachability, type Reachability } from "../code/dead-code";
import type { Context, Use } from "../code/uses";
import type { LocalVariable } from "../symbols/scope";
import { innermostLocal, isInLambda, type SourceClass } from "../symbols/source-class";
import { trialAround, type Trial } from "./trials";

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

export interface StoredVariables {
  readonly variables: readonly LocalVariable[];
  /** So many of them stand before the enclosing instance. */
  readonly early: number;
  readonly doubts: string[];
}

/** What ecj copies into fields: what its trials read, what the class reads, then what the classes that it creates need. */
export function storedVariables(type: SourceClass): StoredVariables {
  if (!innermostLocal(type)) return { variables: [], early: 0, doubts: [] };
  const uses = codeOf(type)
    .flow("all")
    .filter(({ context }) => needsField(context));
  const tried = new Map<LocalVariable, Trial[]>();
  for (const { variable, context } of uses.filter(isRead)) {
    const trial = variable.holder === type ? undefined : trialAround(context);
    if (trial) memo(tried, variable, (): Trial[] => []).push(trial);
  }
  const early = [...tried].flatMap(([variable, trials]) => (trials.some(({ isCertain }) => isCertain) ? variable : []));
  const needs = needsOf(uses);
  const collect = (choose: Choice): LocalVariable[] => [
    ...new Set([...early, ...variablesFor(needs, depthOf(type), choose)]),
  ];
  const variables = collect((creations) => creations);
  const differs = (choose: Choice): boolean => {
    const other = collect(choose);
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
  const lambdas = new Set([...tried.values()].flat().map(({ lambda }) => lambda));
  const hasRival = type.isInner || variables.length > 1;
  if ((early.length < tried.size && hasRival) || (tried.size > 1 && lambdas.size > 1)) {
    doubts.push(
      `ecj may order the fields of ${type.name} otherwise, because of the lambdas that it passes to generic methods.`,
    );
  }
  return { variables, early: early.length, doubts };
}

type Choice = (creations: readonly Creation[]) => readonly Creation[];

function variablesFor(start: Needs, startDepth: number, choose: Choice): LocalVariable[] {
  const found = new Set<LocalVariable>();
  const depths = new Map<SourceClass, number>();
  const visit = ({ reads, creations }: Needs, depth: number): void => {
    for (const variable of reads) if (depthOf(variable.holder) < depth) found.add(variable);
    for (const { created } of choose(creations)) {
      // Only what lies outside every class on the way is handed on.
      const below = Math.min(depth, depthOf(created));
      if ((depths.get(created) ?? 0) >= below) continue;
      depths.set(created, below);
      visit(
        memo(allNeeds, created, () => needsOf(codeOf(created).flow("all"))),
        below,
      );
    }
  };
  visit(start, startDepth);
  return [...found];
}

/** In a constructor or an initializer, the constructor's hidden parameter will do. */
function needsField(context: Context): boolean {
  return isInLambda(context) || !(context.inConstructor || context.inInitializer);
}

function isRead(use: Use): use is Use & { kind: "variable" } {
  return use.kind === "variable" && typeof use.variable.constness() !== "object";
}

function needsOf(uses: readonly Use[]): Needs {
  const reads = uses.filter(isRead).map(({ variable }) => variable);
  const creations = uses.flatMap((use) => {
    const isAnonymous = use.kind === "nested" && use.nested.declaration.placement === "anonymous";
    const created = isAnonymous ? use.nested : use.kind === "construction" && use.of;
    if (!created || !innermostLocal(created)) return [];
    const { context } = use;
    const reach = reachabilityOf(context);
    // For `Local::new`, ecj decides only as it writes the code. A trial does not know that its lambda is dead.
    if (context.lambda?.isReference || (reach === "dropped" && trialAround(context)))
      return { created, isDoubted: true };
    return reach === "dropped" ? [] : { created, isDoubted: reach === "unknown" };
  });
  return { reads, creations };
}
