import type { Queries, Subject, Tab } from "../../../../server/src/protocol/view";
import type { Check } from "../checks";

/** What the extension must know of a tab. Its page is in webview/tabs, and its answer comes from lsp/view. */
export interface TabHost<T extends Tab> {
  /** The command that opens it, without `javaLayout.`. Absent if a command of its own calls `showTab`. */
  readonly openedBy?: string;
  /** What the page may put into its query. */
  readonly query: Readonly<Record<string, Check>>;
  /** The commands that its page may run, without `javaLayout.`. */
  readonly commands?: readonly string[];
  /** It shows the class at the cursor, so opening it leaves the focus in the editor. */
  readonly followsCursor?: boolean;
  /** Its answer is costly, so it is not asked for again while the user types. */
  readonly ignoresEdits?: boolean;
  /** Names a saved picture. By default the class and the tab do. */
  pictureName?(query: Queries[T], subject: Subject): string;
}
