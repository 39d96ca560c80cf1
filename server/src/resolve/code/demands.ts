import type { Call } from "../../java/code/syntax";
import { delegates } from "../lombok/methods";
import type { ClassSymbol } from "../symbols/class-symbol";
import { accepting, isSubtype, missingSupertype } from "../symbols/inheritance";
import { findMethods } from "../symbols/method-lookup";
import { enclosingClasses, fileOf, findVariable, type Scope } from "../symbols/scope";
import { SourceClass } from "../symbols/source-class";
import type { Demand } from "./uses";

export function demandOfName(name: string, scope: Scope): Demand | undefined {
  const found = findVariable(scope, name);
  if (found?.kind === "local") return { kind: "variable", variable: found.symbol };
  // By convention, an unknown name with a capital is a class.
  if (!found) return /^\p{Lu}/u.test(name) ? undefined : fromMissingSupertype(name, scope);
  if (!found.through || found.symbol.isStatic || found.through === enclosingClasses(scope)[0]) return undefined;
  const constness = found.symbol.constness();
  if (typeof constness === "object") return undefined;
  return { kind: "instance", of: found.through, doubt: constness === "unknown" ? `${name} is no constant` : undefined };
}

/** For a call with no target. */
export function demandOfCall({ name, arguments: { length } }: Call, scope: Scope): Demand | undefined {
  const { methods, through } = findMethods(scope, name);
  const classes = enclosingClasses(scope);
  if (methods.length === 0) {
    const outer = classes[1];
    const isImported = fileOf(scope).staticImportsOf(name).includes(undefined);
    // An annotation processor may add the method, or Lombok's `@Delegate`.
    const generated = outer && !isImported ? assumed(outer, `${name}() is a method of it`) : undefined;
    return fromMissingSupertype(`${name}()`, scope) ?? generated;
  }
  const candidates = accepting(methods, length);
  if (!through || candidates.every((method) => method.isStatic)) return undefined;
  if (candidates.some((method) => method.isStatic))
    return assumed(through, `the ${name}() that is called is not static`);
  const passed = classes.slice(0, classes.indexOf(through));
  if (passed.some(delegates)) return assumed(through, `Lombok's @Delegate adds no ${name}()`);
  const missing = passed.map(missingSupertype).find(Boolean);
  return missing
    ? assumed(through, `${missing}, which was not found, has no ${name}()`)
    : { kind: "instance", of: through };
}

/** What calling a constructor takes. A `super(...)` call cannot use the instance that it is making. */
export function demandsOfConstruction(created: ClassSymbol, scope: Scope, isSuperCall: boolean): Demand[] {
  const demands: Demand[] = created instanceof SourceClass ? [{ kind: "construction", of: created }] : [];
  const memberOf = created.outerOfMember();
  const candidates = enclosingClasses(scope).slice(isSuperCall ? 1 : 0);
  const local = created instanceof SourceClass && created.site && created.isInner ? created : undefined;
  const outer = memberOf ? candidates.find((each) => isSubtype(each, memberOf)) : instanceAround(local);
  return outer ? [...demands, { kind: "instance", of: outer }] : demands;
}

/** The class of the enclosing instance. A class in a constructor's prologue gets that of the class around it. */
export function instanceAround(inner: SourceClass | undefined): SourceClass | undefined {
  if (!inner?.isInner) return undefined;
  return inner.site?.inPrologue ? instanceAround(inner.enclosing) : inner.enclosing;
}

function assumed(of: SourceClass, doubt: string): Demand {
  return { kind: "instance", of, doubt };
}

function fromMissingSupertype(member: string, scope: Scope): Demand | undefined {
  for (const type of enclosingClasses(scope).slice(1)) {
    const missing = missingSupertype(type);
    if (missing) return assumed(type, `it inherits ${member} from ${missing}, which was not found`);
  }
  return undefined;
}
