import type { FieldDifference } from "../report/verify-report";
import type { Extent, Layout } from "../vm/types";
import type { MeasuredClass } from "./measure";

interface NamedExtent extends Extent {
  readonly owner: string;
  readonly name: string;
}

/** Compares by owner, name, offset and size, the VM's own fields included. Sorted by offset. */
export function fieldDifferences(layout: Layout, measurement: MeasuredClass): FieldDifference[] {
  const predicted = layout.fields.map(({ owner, field, offset, size }) => ({ owner, name: field.name, offset, size }));
  const onlyPredicted = without(predicted, measurement.fields);
  const differences: FieldDifference[] = without(measurement.fields, predicted).map((measured) => {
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

function without(fields: readonly NamedExtent[], others: readonly NamedExtent[]): NamedExtent[] {
  const keyOf = ({ owner, name, offset, size }: NamedExtent): string => `${offset} ${size} ${owner};${name}`;
  const keys = new Set(others.map(keyOf));
  return fields.filter((field) => !keys.has(keyOf(field)));
}

function extentOf({ offset, size }: Extent): Extent {
  return { offset, size };
}
