import type { FieldDeclaration } from "../java/declarations";
import type { CompilerName } from "./class-finder";
import { mayDeclareClasses } from "./code/class-code";
import { canBeMadeStatic } from "./code/static-candidate";
import { numbersOf, type Compiler } from "./compiler";
import { Ecj } from "./ecj/ecj";
import { Javac } from "./javac/javac";
import { OMITS_UNUSED_OUTER, REPRESENTATIVE } from "./javac/versions";
import type { Additions } from "./levels";
import type { OuterInstance, Reason } from "./resolved-class";
import { enclosingClasses } from "./symbols/scope";
import type { SourceClass } from "./symbols/source-class";

/** What is known of how a module is compiled. */
export interface Toolchain {
  /** The newest Java that the VM runs. */
  readonly runtime: number;
  /** The VM was only derived from the build's release, so it sets no bound on the compiler. */
  readonly mayBeNewer: boolean;
  readonly release?: number;
  readonly releaseDoubt?: string;
  readonly compiler?: CompilerName;
}

/** Another way in which the module may be compiled. */
interface Rival {
  readonly javac: Javac;
  readonly reason: (type: SourceClass) => Reason;
}

const OLDEST_JAVAC = 8;

/** Answers as the likeliest compiler does, with a doubt wherever another possible one answers otherwise. */
export class ModuleCompiler {
  readonly release: number;
  readonly isEcj: boolean;
  private readonly shown: Compiler;
  /** Whether a class needs its enclosing instance is a matter of the language, so javac tells it for ecj too. */
  private readonly javac: Javac;
  private readonly rivals: readonly Rival[];
  private readonly oldestRelease: number;

  constructor(toolchain: Toolchain) {
    const { runtime, compiler, releaseDoubt } = toolchain;
    const named = compiler?.startsWith("javac-") ? Number(compiler.slice("javac-".length)) : undefined;
    const release = toolchain.release ?? Math.min(named ?? runtime, runtime);
    this.release = release;
    this.javac = new Javac(Math.max(named ?? runtime, release), release);
    this.isEcj = compiler === "ecj";
    this.shown = this.isEcj ? new Ecj(release) : this.javac;
    this.oldestRelease = releaseDoubt === undefined ? release : OLDEST_JAVAC;
    this.rivals = this.isEcj ? [] : rivalsOf(this.javac.version, release, toolchain);
  }

  /** Gives them their numbers. */
  localClassesOf(type: SourceClass): SourceClass[] {
    if (!mayDeclareClasses(type.declaration)) return [];
    return Array.from(this.shown.numbersIn(type), ([local, { number }]) => Object.assign(local, { number }));
  }

  declaredFieldsOf(type: SourceClass): FieldDeclaration[] {
    return this.shown.declaredFieldsOf(type);
  }

  fieldsOf(type: SourceClass): Additions {
    const additions = this.shown.fieldsOf(type);
    if (this.rivals.length === 0 || !(type.isInner || enclosingClasses(type.scope).some(({ site }) => site))) {
      return additions;
    }
    const outline = outlineOf(type, this.shown, additions);
    const rival = this.rivals.find(({ javac }) => {
      const theirs = javac.fieldsOf(type);
      return (
        outlineOf(type, javac, theirs) !== outline || (theirs.reasons.length > 0 && additions.reasons.length === 0)
      );
    });
    return rival ? { ...additions, reasons: [...additions.reasons, rival.reason(type)] } : additions;
  }

  outerInstanceOf(type: SourceClass, field: string): OuterInstance {
    const used = this.javac.usesOuter(type);
    return { field, used, canBeStatic: !used && canBeMadeStatic(type, this.oldestRelease) };
  }
}

function rivalsOf(version: number, release: number, { compiler, releaseDoubt, mayBeNewer }: Toolchain): Rival[] {
  const others = (oldest: number): number[] =>
    [...new Set([oldest, ...REPRESENTATIVE])]
      .filter((each) => !compiler && each >= oldest && (mayBeNewer ? each !== version : each < version))
      .reverse();
  if (releaseDoubt === undefined) {
    return others(Math.max(release, OLDEST_JAVAC)).map((other) => ({
      javac: new Javac(other, release),
      reason: ({ name }) => ({
        message: `${name} is shown as javac ${version} compiles it, and javac ${other} may do otherwise. Name yours in the compiler setting (--compiler).`,
        remedy: "verify",
      }),
    }));
  }
  const reason = ({ name }: SourceClass): Reason => ({
    message: `${name} depends on the release, which is assumed to be ${release}. ${releaseDoubt}`,
    remedy: "classpath",
  });
  return [version, ...others(OLDEST_JAVAC)].flatMap((other) =>
    [OLDEST_JAVAC, OMITS_UNUSED_OUTER]
      .filter((target) => target <= other)
      .map((target) => ({ javac: new Javac(other, target), reason })),
  );
}

/** All that a compiler decides about a class's name and layout. */
function outlineOf(type: SourceClass, compiler: Compiler, { fields }: Additions): string {
  const numbers = numbersOf(type, compiler).map(({ number }) => number);
  return [...numbers, ...[...compiler.declaredFieldsOf(type), ...fields].map(({ name }) => name)].join();
}
