import { InputError } from "../errors";
import type { ClassLayout } from "../resolve/class-layout";
import type { LaidOut } from "../report/layout-report";
import type { LayoutService } from "./layout-service";
import type { Profile } from "../vm/types";

export interface Batch extends LaidOut {
  /** The input that holds these classes. Absent for a class from the JDK or the class path. */
  readonly input?: string;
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

/** The classes under `paths`, or only those with the given names, which may also be in the JDK or on the class path. */
export function selectClasses(
  service: LayoutService,
  paths: readonly string[],
  names: readonly string[] = [],
): Selection {
  if (paths.length === 0 && names.length === 0) {
    throw new InputError("Name a source file, folder, class file or jar, or a JDK class with --class.");
  }
  const inputs = paths.length > 0 ? service.addInputs([...paths]) : [];
  const near = inputs[0] ?? process.cwd();
  const profile = service.profileFor(near);
  function* all(): Generator<Batch> {
    for (const input of inputs) yield { ...service.layoutsOf(input), input };
  }
  if (names.length === 0) return { profile, near, batches: all() };

  const candidates: (Batch & { subject: ClassLayout })[] = [];
  for (const { profile, input, classes } of all()) {
    const wanted = classes.filter((subject) => names.some((name) => answersTo(subject, name)));
    candidates.push(...wanted.map((subject) => ({ profile, input, subject, classes: [subject] })));
  }
  const missing: string[] = [];
  const found = [...new Set(names)].flatMap((name): Batch[] => {
    const matches = candidates.filter(({ subject }) => answersTo(subject, name));
    const exact = matches.filter(({ subject }) => subject.name === name);
    if (matches.length > 0) return exact.length > 0 ? exact : matches;
    const elsewhere = lookUp(service, name, near);
    if (!elsewhere) missing.push(name);
    return elsewhere ? [{ profile, classes: [elsewhere] }] : [];
  });

  const problem =
    missing.length > 0 ? `No class named ${missing.join(" or ")} was found. Interfaces have no layout.` : undefined;
  if (found.length === 0) throw new InputError(problem);
  return { profile, near, batches: new Set(found), problem };
}

function answersTo({ name, source }: ClassLayout, wanted: string): boolean {
  const dotted = (text: string): string => `.${text.replaceAll("$", ".")}`;
  return dotted(name).endsWith(dotted(wanted)) || source?.declaration.name === wanted;
}

/** A canonical name does not say where its package ends, so each dot is tried, from the last. */
function lookUp(service: LayoutService, name: string, near: string): ClassLayout | undefined {
  for (let binary = name; ; binary = binary.replace(/\.(?=[^.]*$)/, "$")) {
    const found = service.layoutOfClass(binary, near);
    if (found) return found;
    if (!binary.includes(".")) return service.layoutOfClass(`java.lang.${binary}`, near);
  }
}
