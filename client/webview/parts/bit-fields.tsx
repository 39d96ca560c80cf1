import type { VNode } from "preact";
import type { BitField, DecodedWord } from "../../../server/src/protocol/view";

type Field = BitField & Partial<DecodedWord["fields"][number]>;

const rangeOf = ({ shift, width }: BitField): string => (width === 1 ? `${shift}` : `${shift + width - 1}–${shift}`);
/** A long run of zeros is written as one. */
const valueOf = ({ pattern, value, bits }: Field): string | undefined =>
  pattern?.replace(/^0{3,}$/, "0") ?? value ?? (bits && "?");

/** One word, highest bit first. Widths are to scale as far as the names allow. */
export function BitBar({ fields }: { readonly fields: readonly Field[] }): VNode {
  return (
    <span class="bit-bar">
      {fields.map((field) => (
        <span
          class={`slot bits-${field.role ?? (field.pattern ? "tag" : "other")}`}
          style={{ flexGrow: field.width }}
          title={`${field.name}, ${field.width === 1 ? "bit" : "bits"} ${rangeOf(field)}: ${field.meaning}`}
        >
          <span class="label">{field.name}</span>
          <span class="detail">
            {field.bits === undefined && field.pattern === undefined
              ? `${field.width} ${field.width === 1 ? "bit" : "bits"}`
              : `= ${valueOf(field)}`}
          </span>
        </span>
      ))}
    </span>
  );
}

export function BitTable({ label, fields }: { readonly label: string; readonly fields: readonly Field[] }): VNode {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          <th>Bits</th>
          <th>Field</th>
          <th>Value</th>
          <th>Meaning</th>
        </tr>
      </thead>
      <tbody>
        {fields.map((field) => (
          <tr>
            <td class="code">{rangeOf(field)}</td>
            <td class="code">{field.name}</td>
            <td class="code" title={field.bits}>
              {valueOf(field)}
            </td>
            <td>{field.meaning}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
