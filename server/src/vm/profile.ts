import { InputError } from "../errors";
import type { VmDefinition, VmModel } from "./definition";
import { gapsAround } from "./gaps";
import { FIELDLESS_ROOTS } from "./library";
import { splitOptions } from "./options";
import { naturalSize } from "./placement";
import type { ArrayLayout, ElementKind, Layout, Profile, VmClass, WordSize } from "./types";

const LONGEST_ARRAY = 2 ** 31 - 1;

/** Adds to a VM's own rules all that is the same for every VM. */
export function profileOf(vm: VmDefinition, bits: WordSize, options: string): Profile {
  const model = vm.configure(bits, splitOptions(options));
  const library = new Map([...FIELDLESS_ROOTS, ...(model.library ?? [])].map((known) => [known.name, known]));
  const usualHeader = model.headerFormat.words.map(({ name, offset, size }) => ({ name, offset, size }));

  function layOut(chain: readonly VmClass[]): Layout {
    const { header = usualHeader, fields: placed, size, paddings } = model.place(chain);
    const fields = placed.toSorted((a, b) => a.offset - b.offset);
    return { size, header, fields, gaps: gapsAround([...header, ...fields], size, paddings) };
  }

  return {
    id: vm.id,
    bits,
    options,
    label: `${vm.name} · ${bits}-bit`,
    basis: vm.basis,
    summary: model.summary,
    notes: model.notes ?? [],
    referenceSize: model.referenceSize,
    compressedReferences: model.compressedReferences,
    objectAlignment: model.objectAlignment,
    jdkVersion: model.jdkVersion,
    defaultRelease: model.defaultRelease,
    contendedNeeds: model.contendedNeeds,
    headerFormat: model.headerFormat,
    libraryClass: (name) => library.get(name),
    layOut,
    layOutArray: (element, length) => layOutArray(model, bits, element, length),
  };
}

function layOutArray(model: VmModel, bits: WordSize, element: ElementKind, length: number): ArrayLayout {
  if (!Number.isInteger(length) || length < 0 || length > LONGEST_ARRAY) {
    throw new InputError(`An array's length is a whole number from 0 to ${LONGEST_ARRAY}, not ${length}.`);
  }
  const elementSize = naturalSize(element, { reference: model.referenceSize, word: bits / 8 });
  const { header, base, size } = model.placeArray(elementSize, length);
  const gaps = gapsAround([...header, { offset: base, size: elementSize * length }], size);
  return { element, elementSize, length, base, size, header, gaps };
}
