import { InputError } from "../errors";
import { readGivens } from "../footprint/givens";
import type { Footprint, Remark } from "../footprint/tree";
import { touches } from "../line-index";
import type { RowInput } from "../protocol/footprint-view";
import type { ComparedChoice } from "../protocol/view";
import type { Elsewhere } from "../report/footprint/footprint-rows";
import type { ClassLayout } from "../resolve/class-layout";
import type { ProfileOverride } from "../settings";
import { defaultChoices } from "./compare";
import { footprintOf, type FootprintQuestion } from "./footprint";
import type { LayoutService } from "./layout-service";
import { useAt } from "./uses";

// The Footprint tab's questions: inputs in place of givens, and the same on other profiles.

export interface Scenario extends Omit<FootprintQuestion, "givens"> {
  readonly inputs: readonly RowInput[];
}

function orProblem<Result>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

function givensOf(inputs: readonly RowInput[]): { givens: string[]; misfits: Remark[] } {
  const givens: string[] = [];
  const misfits: Remark[] = [];
  for (const { path, holds, size = "", isUtf16 } of inputs) {
    const add = (value: string): void => {
      const read = orProblem(() => readGivens([`${path}=${value}`]));
      if (typeof read === "string") misfits.push({ path, message: read });
      else givens.push(`${path}=${value}`);
    };
    if (holds) add(holds);
    if (holds === "null" || holds === "shared") continue;
    if (isUtf16) add("utf16");
    const digits = size.replace(/[\s,]/g, "");
    if (/^[\d._]+[km]?$/i.test(digits)) add(digits);
    else if (digits !== "")
      misfits.push({ path, message: `${size.trim()} is not a size. Give a number, such as 5000 or 1m.` });
  }
  return { givens, misfits };
}

/** An input that cannot be read is left out, and is among the answer's `misfits`. */
export function footprintOfScenario(service: LayoutService, { inputs, ...question }: Scenario): Footprint {
  const { givens, misfits } = givensOf(inputs);
  const footprint = footprintOf(service, { ...question, givens });
  return { ...footprint, misfits: [...misfits, ...footprint.misfits] };
}

/** The same question on other profiles, by default those of the Compare tab. */
export function scenarioElsewhere(
  service: LayoutService,
  { inputs, ...question }: Scenario,
  selected: Footprint,
  chosen?: readonly ComparedChoice[],
): Elsewhere[] {
  const { givens } = givensOf(inputs);
  const on = (choice: ProfileOverride): Footprint | string =>
    orProblem(() => footprintOf(service, { ...question, givens }, choice));
  const differ = (...pair: ProfileOverride[]): boolean =>
    new Set(pair.map(on).map((each) => typeof each === "object" && each.bytes)).size > 1;
  return (chosen ?? defaultChoices(selected.profile, differ)).map(({ title, ...choice }) => {
    const footprint = on(choice);
    if (typeof footprint === "string") return { title: title ?? choice.vm ?? "", label: "", footprint };
    const { id, label, options } = footprint.profile;
    const misfit = footprint.misfits.find(({ path }) => !selected.misfits.some((known) => known.path === path));
    return { title: title ?? id, label: `${label} ${options}`.trim(), footprint: misfit?.message ?? footprint };
  });
}

/** `Class#field` for the field that is declared or used at an offset. `around` is the innermost class there. */
export function fieldAt(
  service: LayoutService,
  file: string,
  around: ClassLayout | undefined,
  offset: number,
): string | undefined {
  const fields = around?.source?.declaration.fields ?? [];
  const declared =
    fields.find(({ declarator }) => touches(declarator, offset)) ??
    fields.find(({ statement }) => touches(statement, offset));
  if (around && declared) return `${around.name}#${declared.name}`;
  const use = useAt(service, file, offset);
  return use?.field && `${use.type.name}#${use.field.name}`;
}
