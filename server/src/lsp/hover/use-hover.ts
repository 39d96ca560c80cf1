import type { FileLayouts } from "../../resolve/class-layout";
import { withValues } from "../../service/footprint";
import type { Use } from "../../service/uses";
import { counted, grouped, withoutPackage } from "../../words";
import type { ServerContext } from "../context";
import { layoutLink } from "./footer";
import { Markup } from "./markup";

/** Two lines at most, since it stands beside the Javadoc. */
export function useHover(context: ServerContext, layouts: FileLayouts, use: Use): Markup | undefined {
  const { type, field, isQualifier } = use;
  const { layout } = type;
  // `Math.max` is not about instances of Math.
  if (!layout || (isQualifier && layout.fields.length === 0)) return undefined;
  const about = type.certainty === "estimate" ? "about " : "";
  const markup = new Markup(context);
  const placed = field && layout.fields.find((each) => each.field === field);
  if (placed) {
    const size = `${counted(placed.size, "byte")}${placed.flat ? ", flat" : ""}`;
    markup.lead(`${withoutPackage(type.name)}.${field.name}`, `· offset ${about}${placed.offset} · ${size}`);
  } else {
    const weight = type.isAbstract ? undefined : withValues(type);
    const values =
      weight && weight.bytes > layout.size
        ? ` · ${weight.certainty === "exact" ? "" : "about "}${grouped(weight.bytes)} with values`
        : "";
    const size = `${about}${counted(layout.size, "byte")}${type.isAbstract ? " before a subclass's fields" : ""}`;
    markup.lead(withoutPackage(type.name), `· instance ${size}${values}`);
  }
  return markup.links([layoutLink(context, layouts, type)], layouts.profile.label);
}
