import type { FieldDeclaration, SourceUnit, TypeDeclaration } from "../../java/declarations";

/** Where a hint goes: as late as it can without leaving the line of the name that it is about. */

function isOneLine(unit: SourceUnit, start: number, end: number): boolean {
  return !/[\r\n]/.test(unit.text.slice(start, end));
}

/** After the `;` of a field that is declared alone, else after its own part of the declaration. */
export function placeOfFieldHint(unit: SourceUnit, field: FieldDeclaration, isAlone: boolean): number {
  const ends = [...(isAlone && !field.isRecordComponent ? [field.statement.end] : []), field.declarator.end];
  return ends.find((end) => isOneLine(unit, field.nameSpan.end, end)) ?? field.nameSpan.end;
}

/** After the name and its type parameters. A class with no name gets it after its opening brace. */
export function placeOfClassHint(unit: SourceUnit, type: TypeDeclaration): number {
  const isNameless = type.placement === "anonymous" || type.placement === "constant-body";
  const end = isNameless ? type.body.start + 1 : endOfTypeParameters(unit.text, type);
  return isOneLine(unit, type.nameSpan.end, end) ? end : type.nameSpan.end;
}

function endOfTypeParameters(text: string, { nameSpan, body, typeParameters }: TypeDeclaration): number {
  let depth = 0;
  for (let at = nameSpan.end; at < body.start && typeParameters.length > 0; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && --depth === 0) return at + 1;
  }
  return nameSpan.end;
}
