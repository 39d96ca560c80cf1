import { readInitializer } from "../../java/code/read-code";
import type { Expression } from "../../java/code/syntax";
import type { MethodDeclaration } from "../../java/declarations";
import { constnessOf } from "../../resolve/symbols/expression-values";
import type { Scope } from "../../resolve/symbols/scope";
import type { SourceClass } from "../../resolve/symbols/source-class";
import { withoutPackage } from "../../words";
import type { Examination, Observation } from "../examination";
import { coverAllConstructors, isSetByConstructor, usesOf } from "../fields/field-uses";
import { footprintOf, isManaged, ownFields, type OwnField } from "../fields/own-fields";
import { fileCodeOf } from "../source/file-code";
import { bytes, sentences } from "../wording";

const COLLECTION = /(?:List|Set|Map|Queue|Deque|Vector|Collection|Iterable)$/;

export function eagerCollection(examination: Examination): Observation[] {
  return ownFields(examination).flatMap((own) => {
    const { field, declaration, facts } = own;
    if (!COLLECTION.test(declaration.type.name)) return [];
    const sign = declaration.type.dimensions === 0 && examination.sign();
    if (!sign || isManaged(own) || !startsEmpty(own)) return [];
    const { tree } = footprintOf(examination, own);
    const savedBytes = tree.state === "own" ? tree.growth?.().empty : undefined;
    const share = facts?.empty === undefined ? undefined : facts.empty / facts.instances;
    if (!savedBytes || (share !== undefined && share <= 0.5)) return [];
    const message = sentences(
      `Every instance allocates an empty ${withoutPackage(tree.className)} for '${field.name}'.`,
      `Creating it on first use saves ${bytes(savedBytes)} in each that leaves it empty.`,
      share !== undefined && `It is empty in ${Math.floor(100 * share)}% of them.`,
    );
    const byDefault = share === undefined ? undefined : "warning";
    // A histogram does not say how many are empty, and so gives no total.
    return { span: declaration.nameSpan, message, savedBytes, byDefault, sign, savers: facts?.empty ?? "unknown" };
  });
}

/** Construction gives the field a new collection, and does nothing else with it. */
function startsEmpty({ declaration: { name, initializer }, owner }: OwnField): boolean {
  if (initializer && !isNewAndEmpty(readInitializer(owner.file.unit.text, initializer), owner.scope)) return false;
  const constructing = reachedFromConstructors(owner);
  const uses = usesOf(owner, name)?.filter(
    ({ holder, method }) => holder === owner && (!method || constructing.has(method)),
  );
  if (!uses || initializer) return uses?.length === 0;
  return (
    uses.every((use) => isSetByConstructor(use) && use.assigned && isNewAndEmpty(use.assigned, use.scope)) &&
    coverAllConstructors(owner, uses)
  );
}

/** A capacity that is computed says that the elements are on their way. */
function isNewAndEmpty(value: Expression, scope: Scope): boolean {
  return (
    value.kind === "new" &&
    !value.body &&
    COLLECTION.test(value.type.name) &&
    value.arguments.every((argument) => typeof constnessOf(argument, scope) === "object")
  );
}

/** The constructors, and the class's methods that they or its initializer blocks may call. */
function reachedFromConstructors({
  declaration: { methods, initializers },
  file,
}: SourceClass): Set<MethodDeclaration> {
  const code = fileCodeOf(file.unit);
  const reached = new Set(methods.filter((method) => !method.returnType));
  const pending = [...reached, ...initializers].flatMap(({ body }) => body ?? []);
  for (const body of pending) {
    for (const method of methods) {
      if (reached.has(method) || code.find(method.name, body).length === 0) continue;
      reached.add(method);
      if (method.body) pending.push(method.body);
    }
  }
  return reached;
}
