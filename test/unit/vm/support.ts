import { kindOfType } from "../../../server/src/vm/placement";
import { createProfile, VMS } from "../../../server/src/vm/registry";

/** `"hotspot-17:32 -Xmx1g"`. */
export function profile(spec) {
  const [, vm, bits, options] = /^([^\s:]+)(?::(\d+))?\s*(.*)$/s.exec(spec);
  return createProfile({ vm, bits: bits && Number(bits), options });
}

/** Classes A, B, ... below Object, each from fields like `"int a; @ long b"`. `@` is `@Contended`; `@!` marks the class. */
export function chainOf(...classes) {
  const levels = classes.map((text, depth) => ({
    name: String.fromCharCode(65 + depth),
    contended: text.startsWith("@!"),
    fields: [...text.matchAll(/(?:@(\w*) )?(\w+) (\w+)/g)].map(([, contendedGroup, type, name]) => ({
      name,
      type,
      kind: kindOfType(type),
      origin: "source",
      contendedGroup,
    })),
  }));
  return [{ name: "java.lang.Object", fields: [] }, ...levels];
}

const HOTSPOT_MODES = [
  "hotspot-8 -XX:FieldsAllocationStyle=0 -XX:-CompactFields",
  "hotspot-8 -XX:FieldsAllocationStyle=2 -XX:-RestrictContended",
  "hotspot-11 -XX:-UseCompressedOops -XX:-RestrictContended",
  "hotspot-17 -XX:-UseEmptySlotsInSupers -XX:-RestrictContended",
  "hotspot-17 -XX:-RestrictContended -XX:ContendedPaddingWidth=0",
  "hotspot-21 -XX:-UseCompressedClassPointers -XX:ObjectAlignmentInBytes=64",
  "hotspot-25 -XX:+UseCompactObjectHeaders -Xmx40g -XX:-RestrictContended",
  "hotspot-25:32 -XX:-RestrictContended -XX:ContendedPaddingWidth=8",
  "hotspot-27 -XX:-RestrictContended",
  "hotspot-27 -XX:-RestrictContended -XX:-UseCompactObjectHeaders -XX:-UseCompressedOops",
];

/** Every VM at every word size, and the options that change an algorithm. */
export const ALL_PROFILES = [
  ...VMS.flatMap(({ id, wordSizes }) => wordSizes.map((bits) => `${id}:${bits}`)),
  ...HOTSPOT_MODES,
  "openj9 -Xnocompressedrefs",
];

export const ELEMENT_KINDS = [
  "boolean",
  "byte",
  "char",
  "short",
  "int",
  "float",
  "long",
  "double",
  "reference",
] as const;
