import type { VNode } from "preact";
import type { Tab } from "../../server/src/protocol/view";
import { useHost } from "./use-host";
import { Notice } from "./parts/notices";
import { ProfileBar } from "./parts/profile-bar";
import { TabStrip } from "./parts/tab-strip";
import { TAB_PAGES, type TabPage } from "./tabs";

export function App(): VNode | null {
  const { state, answers, tab, setTab, fillings, told } = useHost();
  if (!state) return null;
  const { Page } = TAB_PAGES[tab] as TabPage<Tab>;
  return (
    <>
      <header>
        <TabStrip current={tab} onChoose={setTab} />
        {state.profile && <ProfileBar state={state} profile={state.profile} />}
      </header>
      <main>
        {state.server === "starting" && <Notice kind="info">The language server is starting…</Notice>}
        {state.server === "stopped" && (
          <Notice kind="error" remedies={["restartServer"]}>
            The language server has stopped, so this may be out of date.
          </Notice>
        )}
        <div id="tab-panel" role="tabpanel" aria-labelledby={`tab-${tab}`}>
          <Page key={fillings} state={state} answer={answers[tab]} />
        </div>
        <div class="told" role="status">
          {told}
        </div>
      </main>
    </>
  );
}
