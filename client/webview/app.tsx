import type { VNode } from "preact";
import { useHost } from "./use-host";
import { Notice } from "./parts/notices";
import { ProfileBar } from "./parts/profile-bar";
import { TabStrip } from "./parts/tab-strip";
import { ArraysTab } from "./tabs/arrays-tab";
import { CompareTab } from "./tabs/compare-tab";
import { HeaderTab } from "./tabs/header-tab";
import { LayoutTab } from "./tabs/layout-tab";
import { WorkspaceTab } from "./tabs/workspace-tab";

export function App(): VNode | null {
  const { state, answers, tab, setTab, told } = useHost();
  if (!state) return null;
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
          {tab === "layout" && <LayoutTab state={state} answer={answers.layout} />}
          {tab === "compare" && <CompareTab state={state} answer={answers.compare} />}
          {tab === "header" && <HeaderTab state={state} answer={answers.header} />}
          {tab === "arrays" && <ArraysTab state={state} answer={answers.arrays} />}
          {tab === "workspace" && <WorkspaceTab state={state} answer={answers.workspace} />}
        </div>
        <div class="told" role="status">
          {told}
        </div>
      </main>
    </>
  );
}
