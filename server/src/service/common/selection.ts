import { isClassName, isCompiled } from "../../disk/inputs";
import { InputError } from "../../errors";
import type { ClassLayout } from "../../resolve/class-layout";
import type { LaidOut } from "../../report/layout-report";
import type { LayoutService } from "../layout-service";
import type { Origins } from "../../settings";
import { classNamed } from "../class-search";
import type { Profile } from "../../vm/types";

export interface Batch extends LaidOut {
  /** The input that holds these classes. Absent for a class from the JDK or the class path. */
  readonly input?: string;
  /** Absent for compiled classes, whose release and compiler are history. */
  readonly origins?: Origins;
}

export interface Selection {
  readonly profile: Profile;
  /** The file or folder from which names are looked up. */
  readonly near: string;
  /** Laid out as they are asked for, so that a large tree is never in memory at once. */
  readonly batches: Iterable<Batch>;
  /** Set if only some of the named classes were found. */
  readonly problem?: string;
}

/**
 * The classes under some paths, or only those with the given names, which may also be in the JDK or on the class path.
 * An operand that is no file and reads as a class's name is one.
 */
export function selectClasses(
  service: LayoutService,
  operands: readonly string[],
  classNames: readonly string[] = [],
): Selection {
  const paths = operands.filter((operand) => !isClassName(operand));
  const names = [...operands.filter(isClassName), ...classNames];
  if (paths.length === 0 && names.length === 0) {
    throw new InputError("Name a source file, folder, class file or jar, or a JDK class with --class.");
  }
  const inputs = paths.length > 0 ? service.addInputs([...paths]) : [];
  const near = inputs[0] ?? process.cwd();
  const profile = service.profileFor(near);
  function* all(): Generator<Batch> {
    for (const input of inputs) {
      yield { ...service.layoutsOf(input), input, origins: isCompiled(input) ? undefined : service.originsFor(input) };
    }
  }
  if (names.length === 0) return { profile, near, batches: all() };

  const candidates: (Batch & { subject: ClassLayout })[] = [];
  for (const { profile, input, origins, classes } of all()) {
    const wanted = classes.filter((subject) => names.some((name) => answersTo(subject, name)));
    candidates.push(...wanted.map((subject) => ({ profile, input, origins, subject, classes: [subject] })));
  }
  const problems: string[] = [];
  const found = [...new Set(names)].flatMap((name): Batch[] => {
    const matches = candidates.filter(({ subject }) => answersTo(subject, name));
    const exact = matches.filter(({ subject }) => subject.name === name);
    if (matches.length > 0) return exact.length > 0 ? exact : matches;
    try {
      const elsewhere = classNamed(service, name, near);
      const origins = elsewhere.source && service.originsFor(elsewhere.file);
      return [{ profile, origins, classes: [elsewhere] }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
      return [];
    }
  });

  const problem = problems.join(" ") || undefined;
  if (found.length === 0) throw new InputError(problem);
  return { profile, near, batches: new Set(found), problem };
}

function answersTo({ name, source }: ClassLayout, wanted: string): boolean {
  const dotted = (text: string): string => `.${text.replaceAll("$", ".")}`;
  return dotted(name).endsWith(dotted(wanted)) || source?.declaration.name === wanted;
}
