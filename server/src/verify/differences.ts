import type { FieldDifference } from "../report/verify-report";
import { NULL_MARKER } from "../vm/hotspot/values/value-fields";
import type { Extent, Layout } from "../vm/types";
import type { MeasuredClass } from "./measure";

interface NamedExtent extends Extent {
  readonly owner: string;
  readonly name: string;
}

/** Compares by owner, name, offset and size, the VM's own fields and null markers included. Sorted by offset. */
export function fieldDifferences(layout: Layout, measurement: MeasuredClass): FieldDifference[] {
  const predicted = layout.fields.flatMap(({ owner, field: { name }, offset, size, flat }) =>
    withMarker({ owner, name, offset, size }, flat && offset + flat.nullMarker),
  );
  const real = measuredExtents(measurement);
  const onlyPredicted = without(predicted, real);
  const differences: FieldDifference[] = without(real, predicted).map((measured) => {
    const { owner, name } = measured;
    const index = onlyPredicted.findIndex((field) => field.owner === owner && field.name === name);
    const [counterpart] = index < 0 ? [] : onlyPredicted.splice(index, 1);
    return { owner, name, predicted: counterpart ? extentOf(counterpart) : null, measured: extentOf(measured) };
  });
  for (const field of onlyPredicted) {
    differences.push({ owner: field.owner, name: field.name, predicted: extentOf(field), measured: null });
  }
  const offsetOf = ({ measured, predicted }: FieldDifference): number => (measured ?? predicted)?.offset ?? 0;
  return differences.sort((a, b) => offsetOf(a) - offsetOf(b));
}

function measuredExtents({ name: owner, fields, nullMarker }: MeasuredClass): NamedExtent[] {
  const extents = fields.flatMap((field) => withMarker(field, field.nullMarker));
  // The hidden byte of an empty value class is its marker too.
  if (nullMarker === undefined || fields.some(({ offset }) => offset === nullMarker)) return extents;
  return [...extents, { owner, name: NULL_MARKER.name, offset: nullMarker, size: 1 }];
}

/** The marker is also what tells a flat field from a reference of the same size. */
function withMarker(field: NamedExtent, offset: number | undefined): NamedExtent[] {
  return offset === undefined
    ? [field]
    : [field, { owner: field.owner, name: `${field.name}'s ${NULL_MARKER.name}`, offset, size: 1 }];
}

function without(fields: readonly NamedExtent[], others: readonly NamedExtent[]): NamedExtent[] {
  const keyOf = ({ owner, name, offset, size }: NamedExtent): string => `${offset} ${size} ${owner};${name}`;
  const keys = new Set(others.map(keyOf));
  return fields.filter((field) => !keys.has(keyOf(field)));
}

function extentOf({ offset, size }: Extent): Extent {
  return { offset, size };
}
