import type { DecodedWord } from "../vm/header/decode-word";
import type { BitField, TibSlot, WordFormat } from "../vm/header/format";
import type { Profile } from "../vm/types";
import { jsonDocument } from "./json";
import { profileHeading, textLines } from "./profile-heading";
import { textTable } from "./tables";

/** Every header word's bit fields, in each lock state. */
export function headerReport(format: "text" | "json", profile: Profile): string {
  const { words, tib } = profile.headerFormat;
  if (format === "json") return jsonDocument(profile, profile.headerFormat);
  return [profileHeading(profile), ...words.map(wordText), ...(tib ? [tibText(tib)] : [])].join("\n");
}

/** What one pasted word says. */
export function decodedWordReport(format: "text" | "json", profile: Profile, decoded: DecodedWord): string {
  if (format === "json") return jsonDocument(profile, decoded);
  const { word, state, description, hash, age, note, fields } = decoded;
  const hashIsUnset = fields.some(({ role, value }) => role === "hash" && value === "0");
  const facts = [
    `Word: ${word}`,
    `State: ${state}. ${description}`,
    ...(hash === undefined ? [] : [`Identity hash: ${hash} (0x${hash.toString(16)})`]),
    ...(hashIsUnset ? ["Identity hash: not asked for yet"] : []),
    ...(age === undefined ? [] : [`Age: ${age}`]),
    ...(note ? [`Note: ${note}`] : []),
  ];
  const rows = fields.map((field) => [rangeOf(field), field.name, field.value ?? "?", field.bits]);
  const table = textTable({ titles: ["BITS", "FIELD", "VALUE", "BINARY"], alignments: "rlrl", rows });
  return [profileHeading(profile), textLines(facts), table].join("\n");
}

function wordText({ name, offset, size, description, states }: WordFormat): string {
  const title = `${name}, ${size} bytes at ${offset}: ${description}\n`;
  const tables = states
    .filter(({ fields }) => fields.length > 1)
    .map((state) => {
      const rows = state.fields.map((field) => [rangeOf(field), field.name, valueOf(field), field.meaning]);
      const table = textTable({ titles: ["BITS", "FIELD", "VALUE", "MEANING"], alignments: "rlll", rows });
      return `${states.length > 1 ? `${state.name}: ${state.description}\n` : ""}${table}`.replace(/^(?=.)/gm, "  ");
    });
  return [title, ...tables].join("\n");
}

function tibText(slots: readonly TibSlot[]): string {
  const rows = slots.map(({ index, name, type, purpose }) => [index, name, type, purpose]);
  const table = textTable({ titles: ["SLOT", "NAME", "TYPE", "HOLDS"], alignments: "llll", rows });
  return `The type information block is an array of references that all instances of a class share:\n${table}`;
}

function rangeOf({ shift, width }: BitField): string {
  return width === 1 ? String(shift) : `${shift + width - 1}-${shift}`;
}

function valueOf({ pattern = "" }: BitField): string {
  return /^0{3,}$/.test(pattern) ? "0" : pattern;
}
