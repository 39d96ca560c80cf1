import type { ComponentChildren, VNode } from "preact";
import { hasClass, type ClassHeading as Heading, type Subject } from "../../../server/src/protocol/view";
import type { Answer } from "../../../server/src/protocol/view-messages";
import { send } from "../host";
import { Empty } from "./notices";

interface Props {
  readonly subject: Subject;
  readonly shown: Heading;
  readonly classes: readonly Heading[];
  readonly children?: ComponentChildren;
}

const PIN = "M9.5 1.8l4.7 4.7-1.9.5-2.1 2.1-.3 3.2L3.7 6.1l3.2-.3L9 3.7zM6.8 9.2L2 14";

export function ClassHeading({ subject: { pinned = false }, shown, classes, children }: Props): VNode {
  const { name, simpleName, location } = shown;
  return (
    <div class="heading">
      <h1>
        <button
          class="plain"
          title={location ? `Reveal ${name}` : name}
          onClick={() => location && send({ type: "reveal", location })}
        >
          {simpleName}
        </button>
      </h1>
      {classes.length > 1 && (
        <span class="icon picker" title="Show another class of this file">
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path d="M4 6l4 4 4-4" />
          </svg>
          <select
            aria-label="Class"
            value={name}
            onChange={(event) => send({ type: "showClass", className: event.currentTarget.value })}
          >
            {classes.map((each) => (
              <option value={each.name}>{each.simpleName}</option>
            ))}
          </select>
        </span>
      )}
      <button
        class="icon"
        aria-label="Pin"
        aria-pressed={pinned}
        title={pinned ? "Pinned. Follow the cursor again" : "Following the cursor. Pin this class"}
        onClick={() => send({ type: "pin", pinned: !pinned })}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d={PIN} />
        </svg>
      </button>
      {children}
    </div>
  );
}

/** Stands in for a class that there is not, and says how to get one. Nothing is shown before the first answer. */
export function NoClass(props: {
  readonly subject: Subject;
  readonly answer?: Answer<"layout" | "compare">;
}): VNode | null {
  const { subject, answer } = props;
  if (!hasClass(subject)) {
    return (
      <Empty title="No class to show" remedies={["openFile", "openClass", "openSample"]}>
        Put the cursor in a Java class to see how its objects lie in memory.
      </Empty>
    );
  }
  if (!answer) return null;
  const unpin = subject.pinned && (
    <button class="button" onClick={() => send({ type: "pin", pinned: false })}>
      Follow the Cursor
    </button>
  );
  const why = subject.pinned
    ? `The pinned class ${subject.className ?? ""} is no longer in its file.`
    : "This file declares no class, record or enum. An interface has no objects of its own, and so no layout.";
  return (
    <Empty title="No class to show" actions={unpin} remedies={unpin ? [] : ["openFile", "openClass"]}>
      {"problem" in answer ? answer.problem : why}
    </Empty>
  );
}
