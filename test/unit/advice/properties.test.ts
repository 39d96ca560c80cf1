import assert from "node:assert/strict";
import fc from "fast-check";
import { headroomOf } from "../../../server/src/advice/headroom";
import { bestOrders } from "../../../server/src/advice/order/best-order";
import { suppressionFixes } from "../../../server/src/advice/source/suppression";
import { Specimen } from "../../../server/src/advice/specimen";
import type { ResolvedField } from "../../../server/src/resolve/resolved-class";
import { kindOfType } from "../../../server/src/vm/placement";
import { createProfile } from "../../../server/src/vm/registry";
import { randomSource, SETUPS, TYPES } from "./random-class";
import { applied, findingsIn, IN_ORDER, layoutsOf, type Setup } from "./support";

const SEED = Number(process.env.SEED ?? 4);
const SCALE = Number(process.env.RUNS_SCALE ?? 1);
const ORDERED = SETUPS.filter(({ vm }) => /^(electrical-fire|jnode$)/.test(vm ?? ""));
const setups = fc.oneof(fc.constantFrom(...ORDERED), fc.constantFrom(...SETUPS));

function* permutations<T>(items: readonly T[]): Iterable<T[]> {
  if (items.length === 0) yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of permutations(items.toSpliced(index, 1))) yield [item, ...rest];
  }
}

const types = (maxLength: number) => fc.array(fc.constantFrom(...TYPES), { maxLength, size: "max" });
const hierarchy = fc.record({
  ancestors: fc.array(types(3), { maxLength: 2 }),
  own: types(5),
  hidden: fc.oneof(types(0), types(2)),
});

function specimenOf(
  setup: Setup,
  shape: { ancestors: string[][]; own: string[]; hidden: string[] },
  groups: (string | undefined)[] = [],
) {
  const profile = createProfile({ vm: setup.vm ?? "", bits: setup.wordSize, options: setup.vmOptions });
  const fields = (list: string[], prefix: string, origin: "source" | "compiler"): ResolvedField[] =>
    list.map((type, index) => ({ name: prefix + index, type, kind: kindOfType(type), origin }));
  const own = fields(shape.own, "f", "source").map((field, index) => ({ ...field, contendedGroup: groups[index] }));
  const chain = [
    { name: "java.lang.Object", fields: [] },
    ...shape.ancestors.map((list, index) => ({ name: `A${index}`, fields: fields(list, "a", "source") })),
    { name: "C", fields: [...own, ...fields(shape.hidden, "val$", "compiler")] },
  ];
  const layout = profile.layOut(chain);
  return new Specimen(
    { name: "C", kind: "class", isAbstract: false, certainty: "exact", reasons: [], chain, file: "", layout },
    layout,
    profile,
  );
}

function assertBestOrder(specimen: Specimen) {
  const sizes = [...permutations(specimen.declared)].map((order) => specimen.layOutDeclaring(order).size);
  assert.equal(bestOrders(specimen)?.size ?? specimen.layout.size, Math.min(...sizes));
}

describe("advice on random classes", () => {
  it("saves what every offered fix promises, and loses no field, annotation or comment", () => {
    const seen = new Map<string, number>();
    const subjectOf = (source: string, setup: Setup) =>
      layoutsOf(source, setup).classes.find(({ name }) => name === "Holder$Subject")!;
    const declared = (source: string, setup: Setup) =>
      subjectOf(source, setup)
        .source!.declaration.fields.map(({ name, type, modifiers, annotations, initializer: value }) =>
          JSON.stringify([name, type, modifiers, annotations.length, value && source.slice(value.start, value.end)]),
        )
        .sort();
    const property = fc.property(randomSource, setups, (source, setup) => {
      const before = subjectOf(source, setup);
      for (const { code, fixes, className } of findingsIn(source, setup)) {
        for (const fix of className === before.name ? fixes : []) {
          const after = applied(source, fix);
          assert.equal(subjectOf(after, setup).layout?.size, before.layout!.size - fix.savedBytes);
          assert.deepEqual(declared(after, setup), declared(source, setup));
          assert.deepEqual(after.match(/(above|behind) f\d+/g)?.sort(), source.match(/(above|behind) f\d+/g)?.sort());
          assert.doesNotMatch(after, /above (f\d+_0)(?![^;]*\1)/);
          assert.doesNotMatch(after, /behind (f\d+_0)(?<!\1[^;]*; \/[/*] behind \1)/);
          assert.deepEqual(new Set(after.match(/\r\n|\r|\n/g)), new Set(source.match(/\r\n|\r|\n/g)));
          if (code !== "padding-hole" && code !== "padding-waste") {
            assert.deepEqual(
              findingsIn(after, setup, code).filter((finding) => finding.className === className),
              [],
            );
          }
          seen.set(code, (seen.get(code) ?? 0) + 1);
        }
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 150 * SCALE });
    for (const code of ["field-order", "outer-reference", "size-budget"])
      assert.ok(seen.get(code)! >= 10, `few fixes of ${code}`);
  });

  it("silences a finding with each of its suppressions", () => {
    const property = fc.property(randomSource, (source) => {
      const { classes } = layoutsOf(source, IN_ORDER);
      for (const { code, className, place } of findingsIn(source, IN_ORDER)) {
        for (const fix of suppressionFixes(
          classes.find(({ name }) => name === className)!,
          code,
          place!,
        )) {
          assert.ok(
            findingsIn(applied(source, fix), IN_ORDER, code).length < findingsIn(source, IN_ORDER, code).length,
          );
        }
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 10 * SCALE });
  });

  it("finds an order that brute force cannot beat, on every VM", () => {
    const property = fc.property(setups, hierarchy, (setup, shape) => assertBestOrder(specimenOf(setup, shape)));
    fc.assert(property, { seed: SEED, numRuns: 600 * SCALE });
  });

  it("does so with @Contended groups, whose order counts even on HotSpot", () => {
    const groups = fc.array(fc.constantFrom(undefined, "", "a", "a", "b"), { minLength: 5, maxLength: 5 });
    const property = fc.property(fc.constantFrom(8, 17, 27), hierarchy, groups, (version, shape, names) =>
      assertBestOrder(specimenOf({ vm: `hotspot-${version}`, vmOptions: "-XX:-RestrictContended" }, shape, names)),
    );
    fc.assert(property, { seed: SEED, numRuns: 150 * SCALE });
  });

  it("gives the fewest bytes to the next size down, of all ways to drop fields and narrow one", () => {
    const property = fc.property(setups, hierarchy, (setup, shape) => {
      const specimen = specimenOf(setup, shape);
      const bytesOf = (layout: Specimen["layout"]) => layout.fields.reduce((sum, { size }) => sum + size, 0);
      let fewest: number | undefined;
      for (let mask = 0; mask < 2 ** specimen.declared.length; mask++) {
        const kept = specimen.declared.filter((_, index) => mask & (1 << index));
        const narrowed = kept.flatMap((field, index) =>
          field.kind === "reference"
            ? []
            : (["byte", "short", "int"] as const).map((kind) => kept.with(index, { ...field, kind })),
        );
        for (const fields of [kept, ...narrowed]) {
          const layout = specimen.layOutDeclaring(fields);
          const shed = bytesOf(specimen.layout) - bytesOf(layout);
          const isNarrower = layout.fields.every(
            ({ owner, field, size }) =>
              owner !== "C" || size <= specimen.slotOf(specimen.level.fields.find(({ name }) => name === field.name)!),
          );
          if (layout.size < specimen.layout.size && shed > 0 && isNarrower) fewest = Math.min(fewest ?? shed, shed);
        }
      }
      assert.equal(headroomOf(specimen.subject, specimen.profile)?.nextSizeDown?.bytes, fewest);
    });
    fc.assert(property, { seed: SEED, numRuns: 300 * SCALE });
  });
});
