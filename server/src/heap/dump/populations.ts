import { memo } from "../../caching";
import type { JdkLibrary } from "../../resolve/class-finder";
import { alignUp } from "../../vm/placement";
import type { ElementKind, Profile, VmClass, VmField } from "../../vm/types";
import type { Census } from "../hprof/census";
import type { DefinedClass, DumpClass } from "../hprof/classes";
import { KIND_OF_TYPE, TYPE } from "../hprof/window";
import { CLASS, isPlatforms, STACK_CHUNK, STRING } from "../names";

/** What follows the fields in some objects: a class's static fields, a thread's frames, a String's characters. */
export interface Tail {
  readonly count: number;
  readonly references: number;
  readonly bytes: number;
}

/** All the instances of a class, described so that they can be weighed on any profile. */
export interface Instances {
  readonly name: string;
  readonly instances: number;
  readonly chain: readonly VmClass[];
  /** By how much the dump shows an instance to be larger than its layout, or smaller. */
  readonly excess: number;
  /** Where instances differ in size. The counts add up to `instances`. */
  readonly tails?: readonly Tail[];
}

export interface Arrays {
  readonly name: string;
  readonly instances: number;
  readonly element: ElementKind;
  /** Of all together. */
  readonly length: number;
  /** How many have each `likeLength`. */
  readonly lengths: Float64Array;
}

export type Population = Instances | Arrays;

/** The only classes of the JDK with `@Contended`. Looking others up would unpack most of the table. */
const MAY_BE_CONTENDED = /^java\.(?:lang\.Thread$|util\.concurrent\.)/;
/** `@Contended` pads by twice 128. A smaller gap after every instance may be an object that has died. */
const LEAST_CREDIBLE_EXCESS = 248;
const LEAST_WITNESSES = 8;
const ANDROID_INVENTIONS = new Set(["shadow$_klass_", "shadow$_monitor_", "runtimeInternalObjects"]);

/** Lays the classes of a dump out afresh: its own sizes have no header or padding, and count references as ids. */
export class Populations {
  private readonly levels = new Map<DumpClass, VmClass>();
  private readonly isReversed: boolean;

  constructor(
    private readonly census: Census,
    private readonly profile: Profile,
    private readonly jdk: JdkLibrary | undefined,
  ) {
    const first = census.classes.named(STRING)?.definition.fields[0];
    this.isReversed = !census.window.isAndroid && first !== undefined && first.name !== "value";
  }

  /** `undefined` for a class with no objects, or without its record. */
  of(type: DumpClass): Population | undefined {
    const { name, length, lengths } = type;
    // HotSpot 8 has one plain Object to mark deleted JNI handles, and keeps it out of a dump.
    const hidesOne = name === "java.lang.Object" && type.instances > 0 && this.profile.id === "hotspot-8";
    const instances = type.instances + Number(hidesOne);
    if (type.element !== 0) {
      return lengths && instances > 0
        ? { name, instances, element: KIND_OF_TYPE[type.element]!, length, lengths }
        : undefined;
    }
    const isClass = name === CLASS && type === this.census.classes.named(CLASS);
    const lineage = instances > 0 || isClass ? type.lineage() : undefined;
    if (!lineage) return undefined;
    const chain = lineage.map((level) => memo(this.levels, level, () => this.levelOf(level))).reverse();
    const tails = isClass ? this.staticFields() : this.tailsOf(type);
    if (!tails) return { name, instances, chain, excess: this.excessOf(lineage[0]!, chain) };
    const withTail = tails.reduce((sum, { count }) => sum + count, 0);
    const plain = { count: isClass ? instances : Math.max(instances - withTail, 0), references: 0, bytes: 0 };
    return { name, instances: withTail + plain.count, chain, excess: 0, tails: [...tails, plain] };
  }

  /** A class's own fields, in the order of its source. */
  fieldNamesOf({ definition }: DefinedClass): string[] {
    const names = definition.fields.map(({ name }) => name);
    return this.isReversed ? names.reverse() : names;
  }

  private levelOf({ name, definition }: DefinedClass): VmClass {
    const { isAndroid } = this.census.window;
    const isInvented = (field: string): boolean =>
      ANDROID_INVENTIONS.has(field) || name === CLASS || (name === STRING && field === "value");
    const compiled = MAY_BE_CONTENDED.test(name) ? this.jdk?.find(name) : undefined;
    const declared = definition.fields
      .filter((field) => !(isAndroid && isInvented(field.name)))
      .map((field): VmField => {
        const kind = KIND_OF_TYPE[field.type]!;
        const contendedGroup = compiled?.fields.find((each) => each.name === field.name)?.contendedGroup;
        return { name: field.name, kind, type: kind, origin: "source", contendedGroup };
      });
    if (this.isReversed) declared.reverse();
    const injected = this.jdk
      ?.injectedFields(name)
      .filter((field) => !declared.some((each) => each.name === field.name));
    return {
      name,
      fields: [...declared, ...(injected ?? [])],
      contended: compiled?.contended,
      privileged: isPlatforms(name),
    };
  }

  /** Annotations are not in a dump, but addresses are: an object is no larger than the distance to the next. */
  private excessOf(type: DefinedClass, chain: readonly VmClass[]): number {
    const { size } = this.profile.layOut(chain);
    if (this.census.window.isAndroid) return type.definition.size > 0 ? alignUp(type.definition.size, 8) - size : 0;
    const isInOrder = this.census.stepsBack * 100 < this.census.objects;
    const isRegular = type.atLeastDistance >= Math.max(LEAST_WITNESSES, 0.9 * type.instances);
    const excess = type.leastDistance - size;
    // A build without Flight Recorder, or a version between two tables, may add fewer fields than is assumed.
    if (excess < 0 && chain.some(({ fields }) => fields.some(({ origin }) => origin === "vm"))) {
      const declared = chain.map((level) => ({
        ...level,
        fields: level.fields.filter(({ origin }) => origin !== "vm"),
      }));
      return type.leastDistance >= this.profile.layOut(declared).size ? excess : 0;
    }
    return isInOrder && isRegular && excess >= LEAST_CREDIBLE_EXCESS ? excess : 0;
  }

  private tailsOf({ name }: DumpClass): Tail[] | undefined {
    const { window, inlineBytes, frameWords } = this.census;
    if (name === STRING && window.isAndroid)
      return [...inlineBytes].map(([bytes, count]) => ({ count, references: 0, bytes }));
    if (name !== STACK_CHUNK) return undefined;
    // After the frames comes a bitmap, with a bit for each place where a reference could be.
    const { bits, referenceSize } = this.profile;
    return [...frameWords].map(([words, count]) => {
      const bytes = (words * bits) / 8;
      return { count, references: 0, bytes: bytes + alignUp(bytes / referenceSize, bits) / 8 };
    });
  }

  /** A `Class` object has only its class's record, and holds the static fields. */
  private staticFields(): Tail[] {
    const { classes, window, classOverhead } = this.census;
    return classes.all.flatMap((type) => {
      if (!type.definition) return [];
      const tail = { count: 1, references: 0, bytes: classOverhead.get(type) ?? 0 };
      for (const field of type.definition.statics) {
        // Such as `<resolved_references>`, which is no field, and Android's header words, which the layout has.
        if (/^<|^\$class\$shadow\$_/.test(field.name)) continue;
        if (field.type === TYPE.reference) tail.references++;
        else tail.bytes += window.sizeOf(field.type);
      }
      return [tail];
    });
  }
}
