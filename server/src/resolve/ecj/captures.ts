import { memo } from "../../caching";
import { codeOf } from "../code/class-code";
import { guardsFrom, reachability, type Reachability } from "../code/dead-code";
import type { Context } from "../code/uses";
import type { LocalVariable } from "../symbols/scope";
import { innermostLocal, isInLambda, type SourceClass } from "../symbols/source-class";

/** A variable that a class's own code reads, or a class that it creates and so must hand variables to. */
interface Need<Subject> {
  readonly subject: Subject;
  /** False in a constructor or an initializer, where the constructor's hidden parameter will do. */
  readonly needsField: boolean;
  readonly mayBeDead: boolean;
}

interface Needs {
  readonly reads: readonly Need<LocalVariable>[];
  readonly creations: readonly Need<SourceClass>[];
}

const knownNeeds = new WeakMap<SourceClass, Needs>();

export function depthOf({ enclosing }: SourceClass): number {
  return enclosing ? depthOf(enclosing) + 1 : 0;
}

export function reachabilityOf({ guard }: Context): Reachability {
  return reachability(guardsFrom(guard), "ecj");
}

/** The variables that ecj copies into fields: those that the class reads, then those of the classes that it creates. */
export function storedVariables(type: SourceClass): { variables: LocalVariable[]; doubts: string[] } {
  if (!innermostLocal(type)) return { variables: [], doubts: [] };
  const needs = needsFrom(type, false);
  const variablesOf = (list: readonly Need<LocalVariable>[]): LocalVariable[] => [
    ...new Set(list.map(({ subject }) => subject)),
  ];
  const variables = variablesOf(needs);
  const differs = (other: readonly LocalVariable[]): boolean => variables.some((each, at) => each !== other[at]);
  const doubts: string[] = [];
  if (differs(variablesOf(needs.filter(({ mayBeDead }) => !mayBeDead)))) {
    doubts.push(`${type.name} copies a variable, assuming that the test that guards its use is not always false.`);
  }
  // ecj visits the created classes in the order of a hash table.
  if (differs(variablesOf(needsFrom(type, true)))) {
    doubts.push(`ecj may order the copies in ${type.name} otherwise, because it hands them to several classes.`);
  }
  return { variables, doubts };
}

function needsFrom(start: SourceClass, isBackwards: boolean): Need<LocalVariable>[] {
  const found: Need<LocalVariable>[] = [];
  const depths = new Map<SourceClass, number>();
  const inOrder = <Item>(items: readonly Item[]): readonly Item[] => (isBackwards ? items.toReversed() : items);
  const visit = ({ reads, creations }: Needs, depth: number, isDoubted: boolean): void => {
    for (const read of reads) {
      if (depthOf(read.subject.holder) < depth) found.push({ ...read, mayBeDead: read.mayBeDead || isDoubted });
    }
    for (const { subject, mayBeDead } of inOrder(creations)) {
      // Only what lies outside every class on the way is handed on.
      const below = Math.min(depth, depthOf(subject));
      if ((depths.get(subject) ?? 0) >= below) continue;
      depths.set(subject, below);
      visit(needsOf(subject), below, isDoubted || mayBeDead);
    }
  };
  const { reads, creations } = needsOf(start);
  const stored = <Subject>(needs: readonly Need<Subject>[]): Need<Subject>[] => needs.filter((need) => need.needsField);
  visit({ reads: stored(reads), creations: stored(creations) }, depthOf(start), false);
  return found;
}

function needsOf(type: SourceClass): Needs {
  return memo(knownNeeds, type, () => {
    const reads: Need<LocalVariable>[] = [];
    const creations: Need<SourceClass>[] = [];
    const note = <Subject>(needs: Need<Subject>[], subject: Subject, context: Context): void => {
      const reach = reachabilityOf(context);
      const needsField = isInLambda(context) || !(context.inConstructor || context.inInitializer);
      if (reach !== "dropped") needs.push({ subject, needsField, mayBeDead: reach === "unknown" });
    };
    for (const use of codeOf(type).flow("all")) {
      if (use.kind === "variable" && use.variable.holder !== type && typeof use.variable.constness() !== "object") {
        note(reads, use.variable, use.context);
      } else if (use.kind === "construction" && innermostLocal(use.of)) {
        note(creations, use.of, use.context);
      } else if (use.kind === "nested" && use.nested.declaration.placement === "anonymous") {
        note(creations, use.nested, use.context);
      }
    }
    return { reads, creations };
  });
}
