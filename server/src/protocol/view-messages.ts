/** What the layout view's page and its host in the extension say to each other. */

import type { ProfileChoice, ProfileInfo, VmInfo } from "./editor";
import type { FormatOf, Queries, SourceLocation, Subject, Tab, Views, WorkspaceProgress } from "./view";

export const SORT_KEYS = ["name", "size", "padding", "paddingPercent", "fields", "instances"] as const;

/** How the workspace table is shown. */
export interface Arrangement {
  readonly filter: string;
  readonly sortBy: (typeof SORT_KEYS)[number];
  readonly descending: boolean;
}

/** The tab in sight, and what has been typed into it. */
export type Query = { [T in Tab]: { readonly tab: T } & Queries[T] }[Tab];

export const REMEDIES = [
  "classpath",
  "setClasspath",
  "jdk",
  "verify",
  "openFile",
  "openSample",
  "openFolder",
  "restartServer",
  "openClass",
  "resetWhatIf",
  "saveWhatIf",
] as const;
export type Remedy = (typeof REMEDIES)[number];

export type PageMessage =
  | { readonly type: "ready" }
  | { readonly type: "ask"; readonly query: Query }
  /** One of the commands that a tab's host lists. */
  | { readonly type: "run"; readonly command: string }
  | { readonly type: "pin"; readonly pinned: boolean }
  | { readonly type: "showClass"; readonly className: string }
  | { readonly type: "reveal"; readonly location: SourceLocation }
  | { readonly type: "changeProfile"; readonly change: ProfileChoice }
  | { readonly type: "setCacheLineSize"; readonly size: 64 | 128 }
  | { readonly type: "remedy"; readonly remedy: Remedy }
  | { readonly type: "export"; readonly format: FormatOf<Tab>; readonly arrangement?: Arrangement }
  | { readonly type: "buildWorkspace" }
  | { readonly type: "cancelWorkspace" };

/** All that the page draws. */
export interface ViewState {
  readonly subject: Subject;
  readonly server: "starting" | "running" | "stopped";
  readonly vms: readonly VmInfo[];
  readonly profile?: ProfileInfo;
  /** A change to the profile that is still being checked. */
  readonly profileChange?: ProfileChoice;
  /** Why the last change to the profile was refused. */
  readonly profileProblem?: string;
  /** What differs from the settings in this window: `VM and word size`. */
  readonly whatIf?: string;
  readonly hasFolders: boolean;
  /** Present while the workspace table is being built. */
  readonly progress?: WorkspaceProgress;
  /** Something has changed since the workspace table was built. */
  readonly workspaceIsStale?: boolean;
}

export type Answer<T extends Tab> = { readonly view: Views[T] } | { readonly problem: string };

export interface TabOpening {
  readonly tab: Tab;
  /** Fills in what the page keeps with `useStored`, by key. */
  readonly inputs?: Readonly<Record<string, unknown>>;
}

export type HostMessage =
  | { readonly type: "state"; readonly state: ViewState }
  | { readonly type: "answer"; readonly tab: Tab; readonly answer: Answer<Tab> }
  | ({ readonly type: "showTab" } & TabOpening)
  /** A short confirmation, such as that something was copied. */
  | { readonly type: "tell"; readonly text: string };
