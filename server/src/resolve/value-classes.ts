import { LIMITS } from "../limits";
import { SINCE } from "../vm/hotspot/changes";
import type { Profile, ValueFieldType, VmClass } from "../vm/types";
import { hierarchyOf, type Hierarchy } from "./hierarchy";
import type { Level } from "./levels";
import type { Reason, ResolvedField } from "./resolved-class";
import { lastSegment, OBJECT, type ClassSymbol } from "./symbols/class-symbol";
import { SourceClass } from "./symbols/source-class";
import { isDeclaredValue, isInJdk, valueFactsOf, type Surroundings, type ValueFacts } from "./value-facts";

type Links = Hierarchy["levels"];

interface Host extends Surroundings {
  readonly profile: Profile;
  /** A class as it would be without value classes. */
  levelOf(symbol: ClassSymbol): Level;
}

interface FieldType {
  readonly valueType?: ValueFieldType;
  readonly reasons: readonly Reason[];
}

/** What has been worked out for classes, and for fields of their types. */
class Results {
  readonly levels = new Map<ClassSymbol, Level>();
  readonly types = new Map<ClassSymbol, FieldType>();
}

/** One class being loaded first, with all that it brings in. It keeps the results that hold only in that order. */
class Loading extends Results {
  readonly unfinished = new Set<ClassSymbol>();
  depth = 0;
}

const VALUE_ROOTS = [OBJECT, "java.lang.Record"];
const NO_VALUE: FieldType = { reasons: [] };
const WITH_PREVIEW = `--release ${SINCE.valueClasses} --enable-preview`;

/** Tells the VM which classes are value classes and what their fields hold, by loading classes as it does. */
export class ValueClasses {
  private readonly settled = new Results();
  private readonly ofOneOrder = new WeakSet<Reason>();

  constructor(private readonly host: Host) {}

  /** `levels` are those of `links` as they would be without value classes. */
  applyTo(links: Links, levels: readonly Level[]): Level[] {
    if (this.host.profile.previewBuild) return this.load(links, levels, new Loading());
    return levels.map((level, index) => {
      const link = links[index];
      return link && !("fields" in link) && isDeclaredValue(link) ? doubted(level, this.withoutValues(link)) : level;
    });
  }

  private withoutValues({ name }: ClassSymbol): Reason {
    const message =
      `${name} is a value class, which ${this.host.profile.label} cannot run as it is set up, and is laid out as an ordinary class. ` +
      `Choose hotspot-${SINCE.valueClasses} with the VM option --enable-preview.`;
    return { message, remedy: "jdk" };
  }

  private load(links: Links, levels: readonly Level[], loading: Loading): Level[] {
    for (const link of links) if (!("fields" in link)) loading.unfinished.add(link);
    let parent: VmClass | undefined;
    return levels.map((plain, index) => {
      const link = links[index];
      let level = plain;
      if (link && !("fields" in link)) {
        level = this.remember(
          loading,
          (results) => results.levels,
          link,
          () => this.loadOne(link, plain, parent, loading),
        );
        loading.unfinished.delete(link);
      }
      parent = level.vmClass;
      return level;
    });
  }

  private remember<Result extends { readonly reasons: readonly Reason[] }>(
    loading: Loading,
    storeIn: (results: Results) => Map<ClassSymbol, Result>,
    symbol: ClassSymbol,
    make: () => Result,
  ): Result {
    const known = storeIn(this.settled).get(symbol) ?? storeIn(loading).get(symbol);
    if (known) return known;
    const made = make();
    storeIn(made.reasons.some((reason) => this.ofOneOrder.has(reason)) ? loading : this.settled).set(symbol, made);
    return made;
  }

  private loadOne(symbol: ClassSymbol, plain: Level, parent: VmClass | undefined, loading: Loading): Level {
    const facts = valueFactsOf(symbol, this.host);
    const mayBeValue = !parent || parent.value === "abstract" || VALUE_ROOTS.includes(parent.name);
    const isValue = this.isValue(symbol) && mayBeValue;
    const reasons = [...plain.reasons, ...this.doubtsAbout(symbol, facts, mayBeValue ? undefined : parent)];
    const fields = plain.vmClass.fields.map((field): ResolvedField => {
      if (field.kind !== "reference" || field.origin === "vm" || field.type.endsWith("[]")) return field;
      const { valueType, reasons: doubts } = this.typeOfField(field, symbol, facts, loading);
      if (!field.isVolatile) reasons.push(...doubts);
      return valueType ? { ...field, valueType, isStrict: isValue || facts.isStrict(field) } : field;
    });
    const value = isValue ? (symbol.isAbstract ? "abstract" : "concrete") : undefined;
    return { vmClass: { ...plain.vmClass, fields, value }, reasons: distinct(reasons) };
  }

  private isValue(symbol: ClassSymbol): boolean {
    const { jdk } = this.host;
    return isDeclaredValue(symbol) || (isInJdk(symbol, jdk) && jdk().isValueClass(symbol.name));
  }

  private doubtsAbout(symbol: ClassSymbol, { annotation }: ValueFacts, unfitParent: VmClass | undefined): Reason[] {
    const { name } = symbol;
    const reasons: Reason[] = [];
    if (annotation) {
      const message = `${name} uses @${lastSegment(annotation)}, which changes what is flat, and is assumed not to. Verify it against your JVM.`;
      reasons.push({ message, remedy: "verify" });
    }
    if (!isDeclaredValue(symbol)) return reasons;
    if (unfitParent) {
      const message = `${name} is laid out as an ordinary class, since a value class cannot extend ${unfitParent.name}. Make that an abstract value class.`;
      reasons.push({ message, remedy: "source" });
    }
    if (symbol instanceof SourceClass && this.host.releaseOf(symbol) < SINCE.valueClasses) {
      const message = `${name} is a value class, which release ${this.host.releaseOf(symbol)} does not have. Compile with ${WITH_PREVIEW}.`;
      reasons.push({ message, remedy: "source" });
    }
    return reasons;
  }

  private typeOfField(field: ResolvedField, holder: ClassSymbol, facts: ValueFacts, loading: Loading): FieldType {
    const type = facts.typeOf(field);
    if (
      field.isTypeInferred &&
      (!type || type.name === OBJECT || type.isInterface || (type.isAbstract && this.isValue(type)))
    ) {
      const message = `${holder.name} captures ${field.name.replace(/^(val\$)+/, "")}, whose type is not written and is assumed to be no value class. Declare its type.`;
      return { reasons: [{ message, remedy: "source" }] };
    }
    if (!type) {
      const message = `${field.type} was not found, and is assumed to be no value class. Add its jar or source folder to the class path.`;
      return facts.announces(field.type) ? { reasons: [{ message, remedy: "classpath" }] } : NO_VALUE;
    }
    if (!this.isValue(type)) return NO_VALUE;
    if (type.isAbstract) return { valueType: { state: "abstract" }, reasons: [] };
    const { levels: links, gap } = hierarchyOf(type, this.host.profile);
    if (gap)
      return { reasons: [{ message: `${type.name} is assumed not to be flat. ${gap.message}`, remedy: gap.remedy }] };
    if (links.includes(holder)) return { valueType: { state: "being loaded" }, reasons: [] };
    // A source that names a value class can only be compiled with preview, whatever its release is said to be.
    if (!(holder instanceof SourceClass) && !facts.announces(type.name) && !isInJdk(type, this.host.jdk)) {
      const message = `${holder.name} was compiled when ${type.name} was no value class, so ${field.name} is flat only if that class is loaded first. Compile it again.`;
      return { valueType: { state: "not announced" }, reasons: [{ message, remedy: "source" }] };
    }
    if (links.some((link) => !("fields" in link) && loading.unfinished.has(link))) {
      const message = `${holder.name} and ${type.name} contain each other, so what is flat depends on which class is loaded first. Break the cycle.`;
      return { valueType: { state: "being loaded" }, reasons: [this.inThisOrder(message)] };
    }
    if (loading.depth >= LIMITS.nestingDepth) {
      const message = `Value classes nest over ${LIMITS.nestingDepth} deep, so ${type.name} is assumed not to be flat. Verify it against your JVM.`;
      return { reasons: [this.inThisOrder(message)] };
    }
    return this.remember(
      loading,
      (results) => results.types,
      type,
      () => this.loadType(links, loading),
    );
  }

  private loadType(links: Links, loading: Loading): FieldType {
    const plain = links.map((link) => ("fields" in link ? { vmClass: link, reasons: [] } : this.host.levelOf(link)));
    loading.depth++;
    const levels = this.load(links, plain, loading);
    loading.depth--;
    const chain = levels.map(({ vmClass }) => vmClass);
    const reasons = levels.flatMap((level) => level.reasons);
    return chain.at(-1)?.value ? { valueType: { state: "loaded", chain }, reasons } : { reasons };
  }

  private inThisOrder(message: string): Reason {
    const reason: Reason = { message, remedy: "source" };
    this.ofOneOrder.add(reason);
    return reason;
  }
}

function doubted({ vmClass, reasons }: Level, reason: Reason): Level {
  return { vmClass, reasons: [...reasons, reason] };
}

function distinct(reasons: readonly Reason[]): Reason[] {
  return [...new Map(reasons.map((reason) => [reason.message, reason])).values()];
}
