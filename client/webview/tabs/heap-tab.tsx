import type { VNode } from "preact";
import { Notice } from "../parts/notices";
import { useQuery, type TabProps } from "../use-host";

export function HeapTab({ answer }: TabProps<"heap">): VNode {
  useQuery({ tab: "heap" });
  return <>{answer && "problem" in answer && <Notice kind="warning">{answer.problem}</Notice>}</>;
}
