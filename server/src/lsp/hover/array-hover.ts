import type { WrittenArray } from "../../java/code/array-creations";
import { arrayTable, arrayTitle } from "../../report/array-report";
import { textTable } from "../../report/tables";
import { counted } from "../../words";
import { paddingOf } from "../../vm/measures";
import { kindOfType } from "../../vm/placement";
import type { Profile } from "../../vm/types";
import type { ServerContext } from "../context";
import { addProfile } from "./footer";
import { Markup } from "./markup";

const LONGEST_ARRAY = 2 ** 31 - 1;

export function arrayHover(context: ServerContext, profile: Profile, { element, length }: WrittenArray): Markup {
  const markup = new Markup(context);
  const kind = kindOfType(element);
  if (length === undefined || length > LONGEST_ARRAY) {
    const { base, elementSize, header } = profile.layOutArray(kind, 0);
    const formula = `${base - (header[0]?.offset ?? 0)} + ${elementSize} × n bytes`;
    markup.lead(
      arrayTitle(element, 0).replace("[0]", "[n]"),
      `· ${formula}, rounded up to a multiple of ${profile.objectAlignment}`,
    );
  } else {
    const array = profile.layOutArray(kind, length);
    const { lost } = paddingOf(array);
    markup.lead(
      arrayTitle(element, length),
      `· ${counted(array.size, "byte")} · ${lost > 0 ? `${lost} of padding` : "no padding"}`,
    );
    markup.table(textTable(arrayTable(element, array)));
  }
  if (kind === "reference") markup.paragraph("That is the references alone, without the objects that they point to.");
  return addProfile(markup, profile);
}
