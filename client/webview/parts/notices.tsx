import type { ComponentChildren, VNode } from "preact";
import type { Reason } from "../../../server/src/protocol/view";
import type { Remedy } from "../../../server/src/protocol/view-messages";
import { send } from "../host";

const REMEDY_TITLES: Readonly<Record<Remedy, string>> = {
  classpath: "Get Class Path from the Build",
  setClasspath: "Set the Class Path",
  jdk: "Choose a JDK",
  verify: "Verify Against My JVM",
  openFile: "Open a Java File",
  openSample: "Try a Sample",
  openFolder: "Open a Folder",
  restartServer: "Restart It",
  openClass: "Find a Class by Name",
  resetWhatIf: "Reset",
  saveWhatIf: "Save for This Project",
};

/** A fault in the source has no button: the message says what to write. */
const REMEDIES_FOR: Readonly<Record<Reason["remedy"], readonly Remedy[]>> = {
  classpath: ["classpath", "setClasspath"],
  jdk: ["jdk"],
  verify: ["verify"],
  source: [],
};

interface Props {
  readonly children: ComponentChildren;
  readonly remedies?: readonly Remedy[];
  readonly actions?: ComponentChildren;
}

export function RemedyButton({ remedy, look }: { readonly remedy: Remedy; readonly look: "button" | "link" }): VNode {
  return (
    <button class={look} onClick={() => send({ type: "remedy", remedy })}>
      {REMEDY_TITLES[remedy]}
    </button>
  );
}

function Actions({ remedies = [], actions }: Omit<Props, "children">): VNode {
  return (
    <div class="controls">
      {actions}
      {remedies.map((remedy) => (
        <RemedyButton remedy={remedy} look="button" />
      ))}
    </div>
  );
}

export function Notice({ kind, children, ...rest }: Props & { readonly kind: "info" | "warning" | "error" }): VNode {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : "status"}>
      <div>{children}</div>
      <Actions {...rest} />
    </div>
  );
}

/** Why a layout is not exact, and what would make it so. */
export function Reasons(props: { readonly certainty?: string; readonly reasons: readonly Reason[] }): VNode | null {
  const { certainty, reasons } = props;
  if (reasons.length === 0) return null;
  return (
    <Notice kind="warning" remedies={[...new Set(reasons.flatMap(({ remedy }) => REMEDIES_FOR[remedy]))]}>
      {reasons.map(({ message }, index) => (
        <p>
          {index === 0 && <strong>{certainty === "incomplete" ? "Incomplete. " : "Estimate. "}</strong>}
          {message}
        </p>
      ))}
    </Notice>
  );
}

export function Empty({ title, children, ...rest }: Props & { readonly title: string }): VNode {
  return (
    <div class="empty">
      <h1>{title}</h1>
      <p class="quiet">{children}</p>
      <Actions {...rest} />
    </div>
  );
}
