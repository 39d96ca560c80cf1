import { firstOf } from "../caching";
import { InputError } from "../errors";
import type { ClassName, ClassNames } from "../lookup/class-names";
import type { ClassLayout } from "../resolve/class-layout";
import { editDistance } from "../spelling";
import type { LayoutService } from "./layout-service";

export type { ClassName };

const MOST_CANDIDATES = 8;
const PLACES: readonly ClassName["place"][] = ["source", "classpath", "jdk", "jdk-internal"];

const dotted = (name: string): string => name.replaceAll("$", ".");
const lastPart = (name: string): string => name.slice(Math.max(name.lastIndexOf("."), name.lastIndexOf("$")) + 1);
const endsIn = (name: string, written: string): boolean => `.${dotted(name)}`.endsWith(`.${dotted(written)}`);

function ranked(found: readonly ClassName[], rankOf: (name: string) => number = () => 0): ClassName[] {
  const placeOf = ({ place }: ClassName): number => PLACES.indexOf(place);
  const isInternal = ({ place }: ClassName): number => Number(place === "jdk-internal");
  const sorted = found.toSorted(
    (a, b) =>
      isInternal(a) - isInternal(b) ||
      rankOf(a.name) - rankOf(b.name) ||
      placeOf(a) - placeOf(b) ||
      a.name.length - b.name.length ||
      (a.name < b.name ? -1 : 1),
  );
  const seen = new Set<string>();
  return sorted.filter(({ name }) => seen.size < seen.add(name).size);
}

/** For a picker: the classes and interfaces whose simple name holds the text, in any case. The best come first. */
export function searchClasses(service: LayoutService, text: string, near?: string, limit = 50): ClassName[] {
  const query = dotted(text.trim()).toLowerCase();
  const simple = lastPart(query);
  const names = service.classNamesNear(near);
  const found = [...names.inSources((name) => name.toLowerCase().includes(simple)), ...names.compiled()].filter(
    ({ name }) => lastPart(name).toLowerCase().includes(simple) && dotted(name).toLowerCase().includes(query),
  );
  const rankOf = (name: string): number => {
    const own = lastPart(name).toLowerCase();
    return own === simple ? 0 : own.startsWith(simple) ? 1 : 2;
  };
  return ranked(found, rankOf).slice(0, limit);
}

function listed(found: readonly ClassName[]): string {
  const names = found.slice(0, MOST_CANDIDATES).map(({ name }) => dotted(name));
  const last = found.length > names.length ? `${found.length - names.length} more` : names.pop();
  return names.length > 0 ? `${names.join(", ")} or ${last}` : (last ?? "");
}

function notFound(written: string, names: ClassNames): InputError {
  const simple = lastPart(written).toLowerCase();
  const allowed = simple.length < 4 ? 0 : simple.length < 8 ? 1 : 2;
  const distanceTo = (name: string): number => {
    const own = lastPart(name);
    return Math.abs(own.length - simple.length) > allowed ? Infinity : editDistance(own.toLowerCase(), simple);
  };
  const isNear = (name: string): boolean => distanceTo(name) <= allowed;
  const offered = names.compiled().filter(({ name, place }) => place !== "jdk-internal" && isNear(name));
  const similar = ranked([...names.inSources(isNear), ...offered], distanceTo);
  const advice = similar.length > 0 ? `Did you mean ${listed(similar)}?` : "Name its sources or its jar too.";
  return new InputError(`No class named ${written} was found. ${advice}`);
}

/** Nearest first, as imports would have it: sources, `java.lang` and the like, other top-level classes, members. */
function* matchesOf(written: string, names: ClassNames, implied: readonly string[]): Generator<ClassName[]> {
  const matching = (found: readonly ClassName[]): ClassName[] => found.filter(({ name }) => endsIn(name, written));
  yield matching(names.inSources((simpleName) => simpleName === lastPart(written)));
  const compiled = matching(names.compiled());
  yield matching(names.besideMember(lastPart(written)));
  for (const start of implied) yield compiled.filter(({ name }) => dotted(name) === `${start}.${dotted(written)}`);
  const offered = compiled.filter(({ place }) => place !== "jdk-internal");
  const topLevel = offered.filter(({ name }) => !name.includes("$"));
  // A library's `Box` is meant rather than Swing's, but its `Optional` may well not be.
  if (topLevel.some(({ place }) => place === "classpath")) {
    yield topLevel.filter(({ name, place }) => place === "classpath" || name.startsWith("java.util."));
  }
  yield topLevel;
  yield offered;
  yield compiled;
}

/**
 * The binary name of the one class or interface that a simple, partial, canonical or binary name stands for. Classes
 * of the `implied` packages go before other compiled ones. Throws an `InputError` that lists the candidates.
 */
export function binaryNameOf(
  service: LayoutService,
  written: string,
  near?: string,
  implied: readonly string[] = ["java.lang"],
): string {
  const names = service.classNamesNear(near);
  const [match, ...others] =
    firstOf(matchesOf(written, names, implied), (found) => (found.length > 0 ? ranked(found) : undefined)) ?? [];
  if (!match) throw notFound(written, names);
  if (others.length > 0) throw new InputError(`${written} is ambiguous. Write ${listed([match, ...others])}.`);
  return match.name;
}

/** The layout of the class that a user names. Throws an `InputError` that says what to write instead. */
export function classNamed(service: LayoutService, written: string, near?: string): ClassLayout {
  // A whole name needs no search. It does not say where its package ends, so each dot is tried, from the last.
  for (let binary = written; ; binary = binary.replace(/\.(?=[^.]*$)/, "$")) {
    const found = service.layoutOfClass(binary, near);
    if (found) return found;
    if (!binary.includes(".")) break;
  }
  const found =
    service.layoutOfClass(`java.lang.${written.replaceAll(".", "$")}`, near) ??
    service.layoutOfClass(binaryNameOf(service, written, near), near);
  if (!found) throw new InputError(`No class named ${written} was found. Interfaces have no layout.`);
  return found;
}
