import { codeOf } from "../code/class-code";
import type { Use } from "../code/uses";
import { isSubtype } from "../symbols/inheritance";
import type { LocalVariable } from "../symbols/scope";
import { innermostLocal, isInLambda, isWithin, type SourceClass } from "../symbols/source-class";
import { CAPTURES_DIRECTLY, CAPTURES_PARAMETERS } from "./versions";

/** Which local variables each class copies into fields of its own, as one version of javac decides it. */
export class Captures {
  private readonly captured = new WeakMap<SourceClass, readonly LocalVariable[]>();

  constructor(readonly compiler: number) {}

  /** In the order of the fields. */
  variablesOf(type: SourceClass): readonly LocalVariable[] {
    const known = this.captured.get(type);
    if (known) return known;
    // Classes that create each other meet this empty list, as they meet an empty cache in javac.
    this.captured.set(type, []);
    const variables = this.collect(type);
    this.captured.set(type, variables);
    return variables;
  }

  /** Before 24, a class in `super(...)` takes what the class around it captured from the constructor's hidden parameters. */
  takesConstructorParameters({ site }: SourceClass): boolean {
    if (!site || isInLambda(site) || this.compiler >= CAPTURES_DIRECTLY) return false;
    return this.compiler >= CAPTURES_PARAMETERS ? site.inConstructor : site.inPrologue;
  }

  private collect(type: SourceClass): readonly LocalVariable[] {
    const local = innermostLocal(type);
    if (!local || type.declaration.kind !== "class") return [];
    if (this.compiler < CAPTURES_DIRECTLY && local !== type)
      return isSubtype(type, local) ? this.variablesOf(local) : [];

    const variables = new Set<LocalVariable>();
    const visit = (use: Use, isBelowLambda: boolean): void => {
      const inLambda = isBelowLambda || isInLambda(use.context);
      if (use.kind === "nested") for (const each of codeOf(use.nested).uses()) visit(each, inLambda);
      if (use.kind === "variable" && this.isCapturedBy(type, use.variable, inLambda)) variables.add(use.variable);
      if (use.kind === "construction" && !isWithin(use.of, type)) {
        for (const variable of this.variablesOf(use.of).toReversed()) variables.add(variable);
      }
    };
    for (const use of codeOf(type).uses()) visit(use, false);
    return [...variables];
  }

  private isCapturedBy(type: SourceClass, variable: LocalVariable, isUsedInLambda: boolean): boolean {
    if (isWithin(variable.holder, type)) return false;
    // Moving a lambda's body into a method, as older compilers do first, makes plain variables of its constants.
    // In a lambda further in, they stay constants.
    if (typeof variable.constness() === "object") {
      const isSameLambda = variable.holder === type.enclosing && variable.lambdaDepth === type.site?.lambdaDepth;
      return this.compiler < CAPTURES_DIRECTLY && variable.lambdaDepth > 0 && isSameLambda && !isUsedInLambda;
    }
    if (this.compiler >= CAPTURES_DIRECTLY || variable.holder === type.enclosing) return true;
    // A lambda has become a method by then, with every variable that it uses as a parameter.
    if (isInLambda(type.site)) return true;
    return (
      this.takesConstructorParameters(type) && !!type.enclosing && this.variablesOf(type.enclosing).includes(variable)
    );
  }
}
