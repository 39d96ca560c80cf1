import { UNREADABLE_TYPE } from "../java/members/type-header";
import type { Profile, VmClass } from "../vm/types";
import type { Reason } from "./resolved-class";
import { OBJECT, type ClassSymbol } from "./symbols/class-symbol";
import { adviceOnMissing } from "./symbols/missing-types";
import { SourceClass } from "./symbols/source-class";

export interface Hierarchy {
  /** Root first. The classes whose fields the VM's profile knows come from there. */
  readonly levels: readonly (ClassSymbol | VmClass)[];
  /** Why the list does not reach `Object`. */
  readonly gap?: Reason;
}

export function hierarchyOf(start: ClassSymbol, profile: Profile): Hierarchy {
  const symbols = new Set([start]);
  const known: VmClass[] = [];
  let gap: Reason | undefined;
  for (let type = start; type.name !== OBJECT;) {
    const superclass = extendsNothing(type) ? OBJECT : (type.superclass() ?? OBJECT);
    const name = typeof superclass === "string" ? superclass : superclass.name;
    const library = profile.libraryClass(name);
    const object = profile.libraryClass(OBJECT);
    if (library && object) {
      known.push(...(name === OBJECT ? [object] : [object, library]));
      break;
    }
    if (typeof superclass === "string") gap = missing(superclass, type);
    else if (superclass.isInterface)
      gap = { message: `${type.name} extends ${name}, which is an interface. Use implements.`, remedy: "source" };
    else if (symbols.has(superclass)) gap = cycle([...symbols], superclass);
    else symbols.add((type = superclass));
    if (gap) break;
  }
  return { levels: [...known, ...[...symbols].reverse()], gap };
}

/** Spares the most common class any lookup. */
function extendsNothing(type: ClassSymbol): boolean {
  if (!(type instanceof SourceClass)) return false;
  const { kind, placement, superclass } = type.declaration;
  return kind === "class" && placement !== "constant-body" && !superclass;
}

function missing(name: string, heir: ClassSymbol): Reason {
  if (name === UNREADABLE_TYPE.name) {
    return { message: `The superclass of ${heir.name} is unfinished. Finish its extends clause.`, remedy: "source" };
  }
  const message = `${name}, the superclass of ${heir.name}, was not found. ${adviceOnMissing(heir, name)}`;
  return { message, remedy: "classpath", missing: name };
}

function cycle(path: readonly ClassSymbol[], repeated: ClassSymbol): Reason {
  const names = [...path.slice(path.indexOf(repeated)), repeated].map(({ name }) => name);
  const shown = names.length > 8 ? [...names.slice(0, 6), "...", repeated.name] : names;
  return {
    message: `The superclasses form a cycle: ${shown.join(" extends ")}. Remove one extends clause.`,
    remedy: "source",
  };
}
