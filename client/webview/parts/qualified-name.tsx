import type { ComponentChildren, VNode } from "preact";

interface Props {
  readonly name: string;
  readonly class?: string;
  /** Stands between the two parts. */
  readonly children?: ComponentChildren;
}

/** A class's name before its package, so that a narrow column cuts off the package. */
export function QualifiedName({ name, class: look = "", children }: Props): VNode {
  const dot = name.lastIndexOf(".");
  return (
    <>
      <span class={`code ${look}`}>{name.slice(dot + 1)}</span> {children}{" "}
      <span class="quiet">{name.slice(0, Math.max(0, dot))}</span>
    </>
  );
}
