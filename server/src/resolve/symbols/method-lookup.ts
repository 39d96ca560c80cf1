import type { MethodSymbol } from "./class-symbol";
import { memberMethods } from "./inheritance";
import { enclosingClasses, fileOf, type Scope } from "./scope";
import type { SourceClass } from "./source-class";

export interface FoundMethods {
  readonly methods: readonly MethodSymbol[];
  /** The enclosing class that has them as members. Absent for a static import. */
  readonly through?: SourceClass;
}

/** The innermost class with any method of that name decides, whatever the arguments are (JLS 15.12.1). */
export function findMethods(scope: Scope, name: string): FoundMethods {
  for (const through of enclosingClasses(scope)) {
    const methods = memberMethods(through, name);
    if (methods.length > 0) return { methods, through };
  }
  const imported = fileOf(scope).staticImportsOf(name);
  return { methods: imported.flatMap((owner) => (owner ? memberMethods(owner, name) : [])) };
}
