import { Holes, SMALLEST_THEN_HIGHEST } from "../holes";
import { alignUp, isReference, primitivesBySize, sizedFields, type SizedField } from "../placement";
import type { VmClass } from "../types";
import { SINCE } from "./changes";
import type { HotSpotConfig } from "./config";
import { ownFieldsOf, PaddedObject } from "./contended";
import type { ValueLayouts } from "./values/value-layouts";

/** HotSpot 15 and later: largest first, each field into the smallest hole that it fits, superclasses' included. */
export function placeInHoles(chain: readonly VmClass[], config: HotSpotConfig, values?: ValueLayouts): PaddedObject {
  const object = new PaddedObject(config);
  const holes = new Holes(object, SMALLEST_THEN_HIGHEST);
  const fillsAfterPadding = config.version >= SINCE.contendedHoleFilling && config.paddingWidth > 0;
  let contendedAncestor = false;

  const place = (fields: readonly SizedField[], fillHoles: boolean): void =>
    fillHoles ? holes.fill(fields) : object.append(fields);
  const pad = (): void => {
    holes.forget();
    object.pad();
  };

  if (values) holes.keep(values.fieldsOfValuesIn(chain));
  for (const owner of chain) {
    if (values && owner.value) continue;
    const sized = values?.sizedFields(owner, chain) ?? sizedFields(owner, config.pointers);
    const { contendedClass, contendedStatics, ordinary, groups } = ownFieldsOf(owner, sized, config);
    const referencesFirst = config.version >= SINCE.adjacentReferences && object.referencesEnd === object.fieldsEnd;
    const closedParent = (contendedAncestor || !config.fillsSuperclasses) && object.fields.length > 0;

    object.dropClosingPadding();
    if (contendedAncestor) pad();
    if (!config.fillsSuperclasses) {
      holes.forget();
      holes.skipTo(alignUp(object.end, config.pointers.reference));
    }

    if (contendedClass) pad();
    const ordered = inPlacingOrder(ordinary, referencesFirst);
    if (contendedClass) place(ordered, fillsAfterPadding);
    else {
      if (closedParent)
        object.append(ordered.splice(0, config.version >= SINCE.holeFillingBelowContended ? 1 : ordered.length));
      holes.fill(ordered);
    }
    for (const { fields } of groups) {
      pad();
      place(inPlacingOrder(fields, false), fillsAfterPadding);
    }
    if (contendedClass || groups.length > 0) pad();
    contendedAncestor ||= contendedClass || groups.length > 0 || contendedStatics;
  }
  return object;
}

function inPlacingOrder(fields: readonly SizedField[], referencesFirst: boolean): SizedField[] {
  const primitives = primitivesBySize(fields);
  const references = fields.filter(isReference);
  return referencesFirst ? references.concat(primitives) : primitives.concat(references);
}
