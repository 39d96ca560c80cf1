import type { VNode } from "preact";
import type { Member, Slot, SlotStyle } from "../../../server/src/protocol/diagram";

/** Ancestors take turns at this many colours. Their numbers tell them apart. */
const ANCESTOR_COLOURS = 3;

export function classOf({ kind, ancestor, isReference, isVolatile }: SlotStyle): string {
  const colour = ancestor !== undefined && `ancestor-${(ancestor - 1) % ANCESTOR_COLOURS}`;
  return ["slot", kind, colour, isReference && "reference", isVolatile && "volatile"].filter(Boolean).join(" ");
}

export function Swatch({ of }: { readonly of: SlotStyle }): VNode {
  return (
    <span class={`swatch ${classOf(of)}`} aria-hidden="true">
      {of.ancestor}
    </span>
  );
}

/** The name of a field or header word in a table, with its class and what it is for. */
export function MemberName({ of }: { readonly of: Member }): VNode {
  return (
    <>
      <Swatch of={of} />
      <span class={`code name ${of.kind}`}>
        {of.owner && <span class="quiet">{of.owner}.</span>}
        {of.name}
      </span>
      {of.isVolatile && <span class="quiet note"> volatile</span>}
      {of.note && <span class="quiet note"> {of.note}</span>}
    </>
  );
}

export const grouped = (value: number): string => value.toLocaleString("en-US");
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export function describe(member: Member | Slot): string {
  const { type, owner, isVolatile, isReference, note } = member;
  const name = [isVolatile && "volatile", type, `${owner ? `${owner}.` : ""}${member.name}`].filter(Boolean).join(" ");
  const place = "offset" in member ? `: ${counted(member.size, "byte")} at offset ${member.offset}` : "";
  return [`${name}${place}`, note, isReference && "a reference"].filter(Boolean).join(", ");
}
