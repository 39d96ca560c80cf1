import type { ResolvedField } from "../../resolve/resolved-class";
import { HOTSPOT_VMS } from "../../vm/hotspot/hotspot";
import { possibleProfile } from "../../vm/registry";
import type { Layout, PlacedField, Profile, VmField } from "../../vm/types";
import { withoutPackage } from "../../words";
import { groupBy } from "../baseline/entries";
import { nameSpanOf, type Examination, type Observation } from "../examination";
import { stretchesOf, type Stretch } from "../manual-padding";
import { probe, Specimen } from "../specimen";
import { bytes, listed, sentences } from "../wording";

/** What the declarations promise: so many bytes of padding on one side of a field. */
interface Guard {
  readonly field: ResolvedField;
  readonly side: "before" | "after";
  readonly padding: readonly ResolvedField[];
  readonly bytes: number;
  /** The fields that are declared on the far side of that padding. */
  readonly strangers: ReadonlySet<VmField>;
}

interface Breach {
  readonly placed: PlacedField;
  readonly distance: number;
  /** Absent for the edge of the object, past which lies another object. */
  readonly neighbour?: PlacedField;
}

/** A guard that fails on one VM. */
interface Defeat {
  readonly specimen: Specimen;
  readonly guard: Guard;
  readonly breach: Breach;
  readonly parties: readonly VmField[];
  /** The party that this class declares. */
  readonly moved?: VmField;
}

/** With no volatile field to go by, padding is taken to guard only a few fields next to it. */
const MOST_PLAIN_FIELDS = 2;

/** Unless the user chose the VM, a breach on any HotSpot that can run the code counts. */
export function paddingDefeated({ specimen, file, options, surroundings }: Examination): Observation[] {
  const { subject, profile } = specimen;
  const guards = specimen.declared.length > 0 ? guardsOf(specimen, stretchesOf(subject), options.cacheLineSize) : [];
  if (guards.length === 0) return [];
  const here = defeatsOn(specimen, guards);
  const others = (surroundings.isVmChosen ? [] : otherHotSpots(profile, file.release)).flatMap((other) =>
    defeatsOn(new Specimen(subject, other.layOut(subject.chain), other), guards).filter(({ parties }) =>
      here.every((known) => !known.parties.some((field) => parties.includes(field))),
    ),
  );
  const observe = ({ specimen: on, guard, breach, moved }: Defeat, vm: string, lead?: string): Observation => ({
    span: nameSpanOf(on, moved),
    message: sentences(lead, describe(vm, guard, breach), remedyFor(on, guard, moved)),
  });
  return [
    ...here.map((defeat) => observe(defeat, "This VM")),
    ...[...groupBy(others, ({ guard, moved }) => (moved ?? guard.field).name).values()].flatMap((defeats) => {
      const versions = defeats.map((defeat) => defeat.specimen.profile.jdkVersion ?? 0);
      const lead = `The padding fails on HotSpot ${ranges(versions)}, where this code also runs.`;
      return defeats.slice(0, 1).map((first) => observe(first, `HotSpot ${versions[0]}`, lead));
    }),
  ];
}

/** From the release up, with the profile's own word size and options where a version takes them. */
function otherHotSpots({ id, bits, options }: Profile, release: number): Profile[] {
  if (!HOTSPOT_VMS.some((vm) => vm.id === id)) return [];
  return HOTSPOT_VMS.filter((vm) => vm.id !== id)
    .flatMap(({ id: vm }) => possibleProfile({ vm, bits, options }) ?? possibleProfile({ vm, bits }) ?? [])
    .filter(({ jdkVersion = 0 }) => jdkVersion >= release);
}

/** `15 to 24 and 26`. */
function ranges(versions: readonly number[]): string {
  const firsts = versions.filter((version) => !versions.includes(version - 1));
  const lasts = versions.filter((version) => !versions.includes(version + 1));
  return listed(firsts.map((first, index) => (first === lasts[index] ? `${first}` : `${first} to ${lasts[index]}`)));
}

function defeatsOn(specimen: Specimen, guards: readonly Guard[]): Defeat[] {
  const inherited = specimen.layOutParent();
  const defeats: Defeat[] = [];
  for (const guard of guards) {
    const breach = breachOf(guard, specimen.layout);
    const isOwnPadding = guard.padding.some((field) => specimen.declared.includes(field));
    if (!breach || (!isOwnPadding && breachOf(guard, inherited))) continue;
    // Two fields that meet are one finding, told on the one that this class declares.
    const parties = [guard.field, breach.neighbour?.field].filter((field) => field !== undefined);
    if (defeats.some((known) => known.parties.some((field) => parties.includes(field)))) continue;
    const moved = parties.find((party) => specimen.declared.some((field) => field === party));
    defeats.push({ specimen, guard, breach, parties, moved });
  }
  return defeats;
}

function guardsOf(specimen: Specimen, stretches: readonly Stretch[], cacheLineSize: number): Guard[] {
  const hasVolatile = stretches.some(({ isPadding, fields }) => !isPadding && fields.some((field) => field.isVolatile));
  return stretches.flatMap(({ isPadding, fields }, index) => {
    if (isPadding || (!hasVolatile && fields.length > MOST_PLAIN_FIELDS)) return [];
    const runs = [stretches[index - 1], stretches[index + 1]];
    const hot = fields.filter((field) => (hasVolatile ? field.isVolatile : looksGuarded(specimen, field, runs)));
    const sides = [
      ["before", stretches.slice(0, index).reverse()],
      ["after", stretches.slice(index + 1)],
    ] as const;
    return sides.flatMap(([side, [nearest, ...beyond]]) => {
      if (!nearest) return [];
      const strangers = new Set(beyond.flatMap((stretch) => (stretch.isPadding ? [] : stretch.fields)));
      // Objects are 8-aligned, so 8 bytes less than a line already keep a field apart.
      return hot.map((field) => ({
        field,
        side,
        strangers,
        padding: nearest.fields,
        bytes: Math.min(nearest.bytes, cacheLineSize - 8),
      }));
    });
  });
}

/** Between two runs in one class, or in a class apart from them. A field beside one run may be part of the padding. */
function looksGuarded(specimen: Specimen, field: VmField, runs: readonly (Stretch | undefined)[]): boolean {
  const { owner } = specimen.placed(field) ?? {};
  return runs.filter((run) => run?.fields.some((pad) => specimen.placed(pad)?.owner === owner)).length !== 1;
}

function breachOf({ field, side, bytes, strangers }: Guard, layout: Layout): Breach | undefined {
  const placed = layout.fields.find((candidate) => candidate.field === field);
  if (!placed) return undefined;
  const end = placed.offset + placed.size;
  const start = layout.header[0]?.offset ?? 0;
  const breaches: Breach[] = layout.fields
    .filter((other) => strangers.has(other.field))
    .map((neighbour) => ({
      placed,
      neighbour,
      distance: Math.max(neighbour.offset - end, placed.offset - neighbour.offset - neighbour.size),
    }));
  breaches.push({ placed, distance: side === "before" ? placed.offset - start : start + layout.size - end });
  return breaches.find(({ distance }) => distance < bytes);
}

function describe(vm: string, { field, side, padding }: Guard, { placed, neighbour, distance }: Breach): string {
  const pad = `'${padding[0]?.name}' to '${padding.at(-1)?.name}'`;
  const lands = `${vm} puts '${field.name}' at offset ${placed.offset}`;
  if (neighbour) {
    const apart = `and '${neighbour.field.name}' at ${neighbour.offset}, ${bytes(distance)} apart`;
    return `${lands} ${apart}, although the padding ${pad} is declared between them. They can share a cache line.`;
  }
  const [relation, edge] = side === "before" ? ["ahead of", "start"] : ["behind", "end"];
  return `${lands}, ${relation} the padding ${pad} and ${bytes(distance)} from the object's ${edge}. It can share a cache line with another object.`;
}

/** An `int` in a superclass is advised only where it is seen to restore the padding. */
function remedyFor(specimen: Specimen, guard: Guard, moved: VmField | undefined): string {
  const { subject, profile, level, ancestors } = specimen;
  const placed = moved && specimen.placed(moved);
  for (const owner of placed ? ancestors.filter((ancestor) => ancestor.fields.some((field) => field.source)) : []) {
    const plugged = { ...owner, fields: [...owner.fields, probe("int")] };
    if (!breachOf(guard, profile.layOut(subject.chain.map((each) => (each === owner ? plugged : each))))) {
      return `Add an int field to ${withoutPackage(owner.name)} to plug the gap at offset ${placed?.offset}.`;
    }
  }
  const isMixed = guard.padding.some((field) => level.fields.includes(field)) && level.fields.includes(guard.field);
  const byHand = isMixed
    ? "Declare each run of padding in a class of its own in the hierarchy, leaving no holes"
    : "Fill the holes and the end of each superclass with byte fields";
  return profile.contendedNeeds === null ? `${byHand}.` : `${byHand}, or use @Contended.`;
}
