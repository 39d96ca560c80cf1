import type { Annotation } from "../../java/declarations";
import { createProfile } from "../../vm/registry";
import type { Examination, Observation } from "../examination";
import type { Specimen } from "../specimen";
import { bytes, fieldNames, nameOf } from "../wording";

/** One finding a class, however many annotations it has: they share their cause and its remedy. */
export function contendedIgnored({ specimen }: Examination): Observation[] {
  const { subject, level, ancestors, layout, profile } = specimen;
  const fields = level.fields.filter((field) => field.contendedGroup !== undefined);
  const flag = profile.contendedNeeds;
  if (flag === undefined || (!level.contended && fields.length === 0)) return [];
  const plain = {
    ...level,
    contended: false,
    fields: level.fields.map((field) => ({ ...field, contendedGroup: undefined })),
  };
  // The JDK's own classes need no flag.
  if (profile.layOut([...ancestors, plain]).size !== layout.size) return [];

  const name = nameOf(subject);
  const ignored = `@Contended on ${level.contended ? name : fieldNames(fields)} has no effect`;
  const span = firstAnnotation(specimen);
  if (flag === null) {
    return [
      {
        span,
        message: `${ignored} on ${profile.label}, and no flag turns it on: ${name} stays at ${bytes(layout.size)}. Pad by hand, or remove it.`,
      },
    ];
  }
  const honouring = createProfile({ vm: profile.id, bits: profile.bits, options: `${profile.options} ${flag}` });
  const growth = `from ${layout.size} to ${bytes(honouring.layOut(subject.chain).size)}`;
  return [
    {
      span,
      message: `${ignored} without ${flag}, which pads ${name} ${growth}. Run the VM with it, and add it to this profile's options.`,
    },
  ];
}

function firstAnnotation({ subject, declared }: Specimen): Annotation | undefined {
  return [subject.source?.declaration, ...declared.map((field) => field.source?.declaration)]
    .flatMap((declaration) => declaration?.annotations ?? [])
    .find(({ name }) => /(^|\.)Contended$/.test(name));
}
