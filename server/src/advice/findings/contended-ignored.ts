import type { Annotation, SourceUnit } from "../../java/declarations";
import { contendedAnnotations } from "../../resolve/contended";
import { withOptions } from "../../vm/options/read-options";
import { createProfile } from "../../vm/registry";
import type { Profile } from "../../vm/types";
import { withoutPackage } from "../../words";
import type { Examination, Observation } from "../examination";
import type { Specimen } from "../specimen";
import { bytes, fieldNames, nameOf } from "../wording";

const UNRESTRICT = "-XX:-RestrictContended";
const OF_THE_JDK = /^(?:sun\.misc|jdk\.internal\.vm\.annotation)\.Contended$/;

/** One finding a class, however many annotations it has: they share their cause and its remedy. */
export function contendedIgnored({ specimen }: Examination): Observation[] {
  const annotations = [
    specimen.subject.source?.declaration,
    ...specimen.declared.map((field) => field.source?.declaration),
  ]
    .flatMap((declaration) => declaration?.annotations ?? [])
    .filter(({ name }) => withoutPackage(name) === "Contended");
  const observation = ofAnotherVersion(specimen, annotations) ?? withoutItsFlag(specimen, annotations[0]);
  return observation ? [observation] : [];
}

function ofAnotherVersion(
  { subject, profile, layout }: Specimen,
  annotations: readonly Annotation[],
): Observation | undefined {
  const known = contendedAnnotations(profile);
  for (const span of annotations) {
    const written = subject.source && qualifiedName(subject.source.unit, span);
    if (!written || known.includes(written)) continue;
    const flag = profile.contendedNeeds ? `, and run with ${profile.contendedNeeds}` : "";
    const ignored = `@${written} has no effect on ${profile.label}: ${nameOf(subject)} stays at ${bytes(layout.size)}.`;
    return { span, message: `${ignored} Use @${known[0]}${flag}.` };
  }
  return undefined;
}

/** Undefined unless it is one of the JDK's own. */
function qualifiedName({ imports }: SourceUnit, { name }: Annotation): string | undefined {
  const imported = imports.map((each) => (each.kind === "on-demand" ? `${each.name}.${name}` : each.name));
  return (name.includes(".") ? [name] : imported).find((candidate) => OF_THE_JDK.test(candidate));
}

function withoutItsFlag(
  { subject, level, ancestors, layout, profile }: Specimen,
  span?: Annotation,
): Observation | undefined {
  const fields = level.fields.filter((field) => field.contendedGroup !== undefined);
  const flag = profile.contendedNeeds;
  if (flag === undefined || (!level.contended && fields.length === 0)) return undefined;
  const plainFields = level.fields.map((field) => ({ ...field, contendedGroup: undefined }));
  // The JDK's own classes need no flag.
  if (profile.layOut([...ancestors, { ...level, contended: false, fields: plainFields }]).size !== layout.size)
    return undefined;

  const name = nameOf(subject);
  const ignored = `@Contended on ${level.contended ? name : fieldNames(fields)} has no effect`;
  const withFlag = (added: string): Profile =>
    createProfile({ vm: profile.id, bits: profile.bits, options: withOptions(profile.options, added) });
  const enable = "Run the VM with it, and add it to the VM options here.";
  // OpenJ9 pads a class that is annotated as a whole, by a rule that is not known.
  const isPaddedSomehow = (on: Profile): boolean => on.doubtsAbout([{ ...level, fields: [] }]).length > 0;
  if (flag === null && isPaddedSomehow(profile)) return undefined;
  if (flag === null && isPaddedSomehow(withFlag(UNRESTRICT)))
    return { span, message: `${ignored} without ${UNRESTRICT}. ${enable}` };
  if (flag === null) {
    const outcome = `${name} stays at ${bytes(layout.size)}`;
    return {
      span,
      message: `${ignored} on ${profile.label}, and no flag turns it on: ${outcome}. Pad by hand, or remove it.`,
    };
  }
  const growth = `pads ${name} from ${layout.size} to ${bytes(withFlag(flag).layOut(subject.chain).size)}`;
  return {
    span,
    message: `${ignored} without ${flag}, which ${growth}. ${enable}`,
  };
}
