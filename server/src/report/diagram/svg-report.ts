import { InputError } from "../../errors";
import type { ArrayLayout, Profile } from "../../vm/types";
import { arrayTitle } from "../array-report";
import type { LaidOut } from "../layout-report";
import { profileLines } from "../profile-heading";
import { reasonLines } from "../rows";
import { arrayDiagram, classDiagram } from "./slots";
import { svgOf, type Figure } from "./svg";
import { withoutPackage } from "../../words";

const CACHE_LINE = 64;
const MOST_FIGURES = 60;

/** One picture of the classes' byte maps. */
export function classesSvg(files: Iterable<LaidOut>): string {
  const figures: Figure[] = [];
  for (const { profile, classes } of files) {
    for (const subject of classes) {
      const { name, layout } = subject;
      if (!layout) throw new InputError(`${name} cannot be drawn. ${reasonLines(subject).join(" ")}`);
      if (figures.length === MOST_FIGURES) {
        throw new InputError(`A picture holds at most ${MOST_FIGURES} classes. Choose some with --class.`);
      }
      const captions = [...profileLines(profile), ...reasonLines(subject)];
      figures.push({
        title: withoutPackage(name),
        captions,
        diagram: classDiagram(subject, layout, profile, CACHE_LINE),
      });
    }
  }
  if (figures.length === 0) throw new InputError("There is no class to draw.");
  return svgOf(figures);
}

export function arraySvg(profile: Profile, type: string, array: ArrayLayout): string {
  const diagram = arrayDiagram(type, array, profile, CACHE_LINE);
  return svgOf([{ title: arrayTitle(type, array.length), captions: profileLines(profile), diagram }]);
}
