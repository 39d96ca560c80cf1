import { InputError } from "../errors";
import type { VmDefinition, VmModel } from "./definition";
import { FIELDLESS_ROOTS } from "./library";
import { readOptions } from "./options/read-options";
import { naturalSize } from "./placement";
import type { ArrayLayout, ElementKind, Extent, Gap, Layout, Profile, VmClass, WordSize } from "./types";

const LONGEST_ARRAY = 2 ** 31 - 1;

/** Adds to a VM's own rules all that is the same for every VM. */
export function profileOf(vm: VmDefinition, bits: WordSize, options: string): Profile {
  const read = readOptions(options, vm.jdkVersion);
  const model = vm.configure(bits, read.options);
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
    label: `${model.previewBuild ? `${vm.family} ${model.previewBuild} preview` : vm.name} · ${bits}-bit`,
    basis: vm.basis,
    summary: model.summary,
    notes: [...read.notes, ...(model.notes ?? [])],
    referenceSize: model.referenceSize,
    compressedReferences: model.compressedReferences,
    objectAlignment: model.objectAlignment,
    jdkVersion: vm.jdkVersion,
    defaultRelease: model.defaultRelease,
    contendedNeeds: model.contendedNeeds,
    previewBuild: model.previewBuild,
    headerFormat: model.headerFormat,
    libraryClass: (name) => library.get(name),
    layOut,
    layOutArray: (element, length, chain) => layOutArray(model, bits, element, length, chain),
    doubtsAbout: (chain) => model.doubtsAbout?.(chain) ?? [],
  };
}

function layOutArray(
  model: VmModel,
  bits: WordSize,
  element: ElementKind,
  length: number,
  chain?: readonly VmClass[],
): ArrayLayout {
  if (!Number.isInteger(length) || length < 0 || length > LONGEST_ARRAY) {
    throw new InputError(`An array's length is a whole number from 0 to ${LONGEST_ARRAY}, not ${length}.`);
  }
  const usualSize = naturalSize(element, { reference: model.referenceSize, word: bits / 8 });
  const { elementSize = usualSize, ...value } = (chain && model.elementsOf?.(chain)) ?? {};
  const { header, base, size } = model.placeArray(elementSize, length, value.flat !== undefined);
  const gaps = gapsAround([...header, { offset: base, size: elementSize * length }], size);
  return { element, elementSize, length, base, size, header, gaps, ...value };
}

/**
 * All that `used`, sorted by offset, leaves free of an object of `size` bytes.
 *
 * Bytes that only align a field after `@Contended` padding count as part of that padding: without it they would
 * not be there. What rounds the object up after its closing padding is an ordinary tail.
 */
function gapsAround(used: readonly Extent[], size: number, paddings: readonly Extent[] = []): Gap[] {
  const gaps: Gap[] = [];
  const start = used[0]?.offset ?? 0;
  let end = start;
  let nextPadding = 0;

  const gapUpTo = (offset: number, kind: Gap["kind"]): void => {
    if (offset > end) gaps.push({ offset: end, size: offset - end, kind });
    end = Math.max(end, offset);
  };

  for (const { offset, size: usedSize } of used) {
    const firstPadding = nextPadding;
    while ((paddings[nextPadding]?.offset ?? Infinity) < offset) nextPadding++;
    gapUpTo(offset, nextPadding > firstPadding ? "contended" : "hole");
    end = offset + usedSize;
  }
  const closing = paddings.at(-1);
  if (closing) gapUpTo(closing.offset + closing.size, "contended");
  gapUpTo(start + size, "tail");
  return gaps;
}
