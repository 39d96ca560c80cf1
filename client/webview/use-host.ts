import { useLayoutEffect, useState } from "preact/hooks";
import type { Tab } from "../../server/src/protocol/view";
import type { Answer, Query, ViewState } from "../../server/src/protocol/view-messages";
import { listen, send, store } from "./host";
import { useStored } from "./use-stored";

const TOLD_MS = 3000;

interface Host {
  readonly state?: ViewState;
  readonly answers: { readonly [T in Tab]?: Answer<T> };
  readonly tab: Tab;
  readonly setTab: (tab: Tab) => void;
  /** Grows when a command fills in a tab's inputs, which the tab reads only as it starts. */
  readonly fillings: number;
  /** A confirmation, for a few seconds. */
  readonly told: string;
}

/** All that the extension has sent so far. */
export function useHost(): Host {
  const [state, setState] = useState<ViewState>();
  const [answers, setAnswers] = useState<Host["answers"]>({});
  const [tab, setTab] = useStored<Tab>("tab", "layout");
  const [fillings, setFillings] = useState(0);
  const [told, setTold] = useState("");

  useLayoutEffect(() => {
    let timer: number | undefined;
    const stop = listen((message) => {
      if (message.type === "showTab") {
        for (const [key, value] of Object.entries(message.inputs ?? {})) store(key, value);
        if (message.inputs) setFillings((count) => count + 1);
        setTab(message.tab);
      } else if (message.type === "answer") setAnswers((known) => ({ ...known, [message.tab]: message.answer }));
      else if (message.type === "state") {
        store("subject", message.state.subject);
        setState(message.state);
      } else {
        setTold(message.text);
        window.clearTimeout(timer);
        timer = window.setTimeout(() => setTold(""), TOLD_MS);
      }
    });
    send({ type: "ready" });
    return stop;
  }, []);
  return { state, answers, tab, setTab, fillings, told };
}

export interface TabProps<T extends Tab> {
  readonly state: ViewState;
  readonly answer?: Answer<T>;
}

/** Has the extension answer this query from now on. */
export function useQuery(query: Query): void {
  useLayoutEffect(() => send({ type: "ask", query }), [JSON.stringify(query)]);
}
