import type { FieldDeclaration } from "../../java/declarations";
import { codeOf } from "../code/class-code";
import { toVerify } from "../compiler";
import type { Reason } from "../resolved-class";
import { enclosingClasses, isTypeVariable } from "../symbols/scope";
import { innermostLocal, isInLambda, type SourceClass } from "../symbols/source-class";
import type { Captures } from "./captures";
import { CAPTURES_DIRECTLY, CAPTURES_PARAMETERS, MOVES_GENERIC_FIELDS } from "./versions";

/** The rare nestings for which the rules here do not settle what javac does. */
export function irregularities(type: SourceClass, captures: Captures): Reason[] {
  if (!type.isInner && !innermostLocal(type)) return [];
  const { compiler } = captures;
  const doubts: string[] = [];
  if (compiler < CAPTURES_DIRECTLY && hasIrregularPrologue(type)) {
    doubts.push(
      `javac ${compiler} may store other fields in ${type.name}, because of a constructor call in or near a lambda.`,
    );
  } else if (compiler < CAPTURES_DIRECTLY && constructsInLambda(type, captures)) {
    doubts.push(
      `javac ${compiler} may store other copies in ${type.name}, because a lambda there makes a class that captures variables.`,
    );
  } else if (compiler >= CAPTURES_PARAMETERS && capturesParameterFromAfar(type, captures)) {
    doubts.push(`javac ${compiler} may store a variable twice in ${type.name}, because it is nested in a constructor.`);
  }
  const { measuredUntil, goneBy } = MOVES_GENERIC_FIELDS;
  if (compiler > measuredUntil && compiler < goneBy && genericFieldsInLambda(type).length > 0) {
    doubts.push(
      `javac ${compiler} is assumed to keep the fields of ${type.name} in their order, as 17 does in a lambda.`,
    );
  }
  return doubts.map(toVerify);
}

export function genericFieldsInLambda({ scope, declaration }: SourceClass): FieldDeclaration[] {
  if (!enclosingClasses(scope).some(({ site }) => isInLambda(site))) return [];
  return declaration.fields.filter(
    ({ isStatic, type }) => !isStatic && (type.arguments.length > 0 || isTypeVariable(scope, type.name)),
  );
}

/** Older compilers hand outer instances to lambdas in and around a constructor's prologue as made-up variables. */
function hasIrregularPrologue(type: SourceClass): boolean {
  const isIrregular = (each: SourceClass, inLambda: boolean): boolean =>
    (inLambda && each.isInner && each.declaration.methods.some(({ returnType }) => !returnType)) ||
    ((each.isInner || each.site !== undefined) &&
      codeOf(each)
        .uses()
        .some((use) => {
          const { context } = use;
          if (use.kind === "nested" && isIrregular(use.nested, inLambda || isInLambda(context))) return true;
          if (!context.inPrologue || use.kind === "variable") return false;
          const isNestedLocal = each.enclosing !== undefined && innermostLocal(each.enclosing) !== undefined;
          if (use.kind === "nested") return inLambda || isInLambda(context) || isNestedLocal;
          return use.kind === "instance" && (inLambda || (isInLambda(context) && isNestedLocal));
        }));
  const outermost = enclosingClasses(type.scope).findLast((each) => each.isInner || each.site);
  if (!outermost?.enclosing || !isInLambda(outermost.site))
    return outermost !== undefined && isIrregular(outermost, false);
  // Such a variable then stands in for the outer instance in the whole lambda.
  return codeOf(outermost.enclosing)
    .flow("declaring")
    .some((use) => use.kind === "nested" && isInLambda(use.context) && isIrregular(use.nested, true));
}

function constructsInLambda(type: SourceClass, captures: Captures): boolean {
  const constructs = (each: SourceClass, inLambda: boolean): boolean =>
    codeOf(each)
      .uses()
      .some((use) => {
        const isInside = inLambda || isInLambda(use.context);
        if (use.kind === "nested") return constructs(use.nested, isInside);
        return use.kind === "construction" && isInside && captures.variablesOf(use.of).length > 0;
      });
  return (
    innermostLocal(type) !== undefined &&
    constructs(
      type,
      enclosingClasses(type.scope).some(({ site }) => isInLambda(site)),
    )
  );
}

function capturesParameterFromAfar(type: SourceClass, captures: Captures): boolean {
  const near = [type.enclosing, type.enclosing?.enclosing];
  return (
    captures.takesConstructorParameters(type) && captures.variablesOf(type).some(({ holder }) => !near.includes(holder))
  );
}
