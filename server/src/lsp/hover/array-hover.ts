import type { WrittenArray } from "../../java/code/array-creations";
import { arrayNotes, arrayTable, arrayTitle } from "../../report/array-report";
import { paddingShare } from "../../report/size-facts";
import { textTable } from "../../report/tables";
import { arrayOf } from "../../service/arrays";
import { counted } from "../../words";
import type { ServerContext } from "../context";
import { addProfile } from "./footer";
import { Markup } from "./markup";

const LONGEST_ARRAY = 2 ** 31 - 1;

export function arrayHover(context: ServerContext, file: string, { element, length }: WrittenArray): Markup {
  const markup = new Markup(context);
  const isKnown = length !== undefined && length <= LONGEST_ARRAY;
  const { array, profile, reasons = [] } = arrayOf(context.service, file, element, isKnown ? length : 0);
  if (!isKnown) {
    const { base, elementSize, header } = array;
    const formula = `${base - (header[0]?.offset ?? 0)} + ${elementSize} × n bytes`;
    markup.lead(
      arrayTitle(element, 0).replace("[0]", "[n]"),
      `· ${formula}, rounded up to a multiple of ${profile.objectAlignment}`,
    );
  } else {
    markup.lead(arrayTitle(element, length), `· ${counted(array.size, "byte")} · ${paddingShare(array)}`);
    markup.table(textTable(arrayTable(element, array)));
  }
  if (array.element === "reference" && !array.flat)
    markup.paragraph("That is the references alone, without the objects that they point to.");
  for (const note of arrayNotes(array, [])) markup.paragraph(note);
  for (const reason of reasons) markup.lead("Estimate:", reason);
  return addProfile(markup, profile);
}
