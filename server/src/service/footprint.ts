import { firstOf, memoized } from "../caching";
import { InputError } from "../errors";
import { classFootprint, fieldFootprint, typeFootprint, type Question } from "../footprint/footprints";
import { readGivens, type Given } from "../footprint/givens";
import { IMPLIED_PACKAGES } from "../footprint/rules";
import { nodesOf, type Footprint } from "../footprint/tree";
import { readWrittenType } from "../footprint/written-type";
import type { HeapFacts } from "../heap/facts";
import type { ClassLayout } from "../resolve/class-layout";
import { rawType, type JavaType } from "../resolve/generics";
import type { ClassSymbol } from "../resolve/symbols/class-symbol";
import { membersOf } from "../resolve/symbols/file-scope";
import { findClass } from "../resolve/symbols/scope";
import { SourceClass } from "../resolve/symbols/source-class";
import type { ProfileOverride } from "../settings";
import { absolute } from "../disk/paths";
import { binaryNameOf } from "./class-search";
import type { LayoutService } from "./layout-service";
import { finderNear } from "./layouts";

export { withValues, type WithValues } from "../footprint/footprints";

export interface FootprintQuestion {
  /** A type as in Java, or `Class#field` for what that field holds. */
  readonly type: string;
  /** Each `PATH=VALUE`. */
  readonly givens?: readonly string[];
  /** The file or folder from which names are looked up. */
  readonly near?: string;
  /** The binary name of a class in that file. Names then mean first what they do inside it. */
  readonly within?: string;
  /** Says what no given does. */
  readonly heap?: HeapFacts;
}

/** A hover must come at once, and has no room for more. */
const HOVER_PLACES = 300;

/** A given that does not fit is left out, and is among the answer's `misfits`. */
export function footprintOf(
  service: LayoutService,
  question: FootprintQuestion,
  override?: ProfileOverride,
): Footprint {
  const givens = readGivens(question.givens ?? []);
  const near = question.near && absolute(question.near);
  const { resolver } = service.engineFor(near, override);
  const classNamed = memoized(classLookup(service, { ...question, near }, override));
  const typeNamed = (text: string): JavaType => readWrittenType(text, classNamed);
  const asked: Question = { givens, typeNamed, observed: observedIn(question.heap) };
  const [, holder, field] = /^([^#]*)#(.*)$/s.exec(question.type) ?? [];
  return holder === undefined || field === undefined
    ? typeFootprint(typeNamed(question.type), resolver, asked)
    : fieldFootprint(typeNamed(holder), field.trim(), resolver, asked);
}

/** With the classes under a command line's paths. A given that does not fit is an `InputError`. */
export function footprintAmong(
  service: LayoutService,
  paths: readonly string[],
  question: FootprintQuestion,
): Footprint {
  const [first = process.cwd()] = paths.length > 0 ? service.addInputs(paths) : [];
  const from = (near: string): Footprint => footprintOf(service, { ...question, near });
  const seen = from(first);
  // The paths may span modules, and it is that of the user's class whose build names the VM.
  const home = homeOf(seen);
  const footprint = home !== undefined && service.profileFor(home) !== seen.profile ? from(home) : seen;
  const [misfit] = footprint.misfits;
  if (misfit) throw new InputError(misfit.message);
  return footprint;
}

/** The file of the first class in it that has a source. */
export function homeOf({ holder, tree }: Footprint): string | undefined {
  const fileOf = ({ symbol, arguments: all }: JavaType): string | undefined =>
    symbol instanceof SourceClass ? symbol.file.unit.file : firstOf(all, fileOf);
  return (holder && fileOf(holder)) ?? firstOf(nodesOf(tree), ({ type }) => fileOf(type));
}

/** With no givens, for a hover or a comparison. */
export function footprintOfClass(type: ClassLayout, heap?: HeapFacts): Footprint {
  return classFootprint(type, briefly(type, heap));
}

/** What the target of a reference field adds, with no givens. The field may be inherited or static. */
export function footprintOfField(type: ClassLayout, field: string, heap?: HeapFacts): Footprint {
  return fieldFootprint(rawType(type.symbol), field, type.resolver, briefly(type, heap));
}

function briefly({ symbol, resolver }: ClassLayout, heap: HeapFacts | undefined): Question {
  const classNamed = (name: string): ClassSymbol => {
    const found = symbol instanceof SourceClass ? symbol.file.table.binaryClass(name) : resolver.symbols.jdkClass(name);
    if (!found) throw new InputError(`No class named ${name} was found.`);
    return found;
  };
  return {
    mostPlaces: HOVER_PLACES,
    observed: observedIn(heap),
    typeNamed: (text) => readWrittenType(text, classNamed),
  };
}

function classLookup(
  service: LayoutService,
  { near, within }: FootprintQuestion,
  override: ProfileOverride | undefined,
): (name: string) => ClassSymbol {
  const { resolver, profile } = service.engineFor(near, override);
  const table = resolver.symbols.tableOf(finderNear(near, service.project, profile));
  // Inputs of other modules, and local classes, are not in the table.
  const byBinaryName = (name: string): ClassSymbol | undefined =>
    table.binaryClass(name) ?? service.layoutOfClass(name, near, override)?.symbol;
  const own = near !== undefined && within !== undefined ? service.layoutsOf(near, override).classes : [];
  const around = own.find(({ name }) => name === within)?.symbol;

  return (name) => {
    const [head = name, ...members] = name.split(".");
    const inScope =
      own.find((each) => each.name === name)?.symbol ??
      (around instanceof SourceClass ? findClass(around.scope, name, "near") : undefined);
    if (inScope) return inScope;
    // The search by name lists the whole JDK, so the usual answers are tried first.
    const [source, ...namesakes] = service.classNamesNear(near).inSources((simpleName) => simpleName === head);
    const topLevel = source
      ? namesakes.length === 0 && byBinaryName(source.name)
      : firstOf(IMPLIED_PACKAGES, (start) => {
          const implied = resolver.symbols.jdkClass(`${start}.${head}`);
          return implied?.access === "public" ? implied : undefined;
        });
    const found =
      (topLevel ? membersOf(topLevel, members) : undefined) ??
      (/^[a-z].*\./.test(name) ? byBinaryName(name) : undefined) ??
      byBinaryName(binaryNameOf(service, name, near, IMPLIED_PACKAGES));
    if (!found)
      throw new InputError(
        `${name} cannot be seen from ${near ?? "here"}. Add it to the source path or the class path.`,
      );
    return found;
  };
}

const IMMUTABLE = /^java\.util\.ImmutableCollections\$(List|Set|Map)/;

/** What most holders of a field have in it. A mean length is rounded. */
function observedIn(heap: HeapFacts | undefined): Question["observed"] {
  if (!heap || heap.fields.size === 0) return undefined;
  return (owner, name): Given | undefined => {
    const facts = heap.fields.get(owner)?.get(name);
    if (!facts || facts.instances === 0) return undefined;
    const { instances, nulls = 0, objects = Infinity, meanLength, usualClass } = facts;
    if (2 * nulls > instances) return { state: "null" };
    if (2 * objects < instances - nulls) return { state: "shared" };
    const factory = IMMUTABLE.exec(usualClass ?? "")?.[1];
    const isKeySet = usualClass === "java.util.concurrent.ConcurrentHashMap$KeySetView";
    const className = factory ? `${factory}.of` : isKeySet ? "ConcurrentHashMap.newKeySet" : usualClass;
    return { className, size: meanLength === undefined ? undefined : Math.round(meanLength) };
  };
}
