import { InputError } from "../../errors";
import type { ArrayView, ViewParams } from "../../protocol/view";
import { arrayNotes, arrayTitle, isElementType, type LaidOutArray } from "../../report/array-report";
import { arrayDiagram } from "../../report/diagram/slots";
import { paddingFact } from "../../report/size-facts";
import { arrayOf } from "../../service/arrays";
import { counted } from "../../words";
import type { ServerContext } from "../context";
import { scopeOf } from "./subject";

export function layOutArray(context: ServerContext, params: ViewParams<"arrays">): LaidOutArray {
  const type = params.element.replace(/\s+/g, "");
  const digits = params.length.replace(/[\s_,]/g, "");
  if (!isElementType(type)) throw new InputError("Give an element type, such as long, String or int[].");
  if (!/^(?:\d+|0x[\da-f]+)$/i.test(digits)) throw new InputError("Give a length, as a whole number from 0 up.");
  return arrayOf(context.service, scopeOf(context, params), type, Number(digits));
}

export function arrayView(context: ServerContext, params: ViewParams<"arrays">): ArrayView {
  const { type, array, profile, reasons } = layOutArray(context, params);
  const elements = counted(array.length, array.element === "reference" && !array.flat ? "reference" : "element");
  return {
    title: arrayTitle(type, array.length),
    diagram: arrayDiagram(type, array, profile, context.settingsFor(scopeOf(context, params)).cacheLineSize),
    facts: [
      paddingFact(array),
      `${elements} of ${counted(array.elementSize, "byte")} from offset ${array.base}`,
      ...arrayNotes(array, []),
    ],
    reasons,
  };
}
