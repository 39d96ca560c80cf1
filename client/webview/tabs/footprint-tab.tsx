import type { VNode } from "preact";
import { Notice } from "../parts/notices";
import { useQuery, type TabProps } from "../use-host";

export function FootprintTab({ answer }: TabProps<"footprint">): VNode {
  useQuery({ tab: "footprint" });
  return <>{answer && "problem" in answer && <Notice kind="warning">{answer.problem}</Notice>}</>;
}
