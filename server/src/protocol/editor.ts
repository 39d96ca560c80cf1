/** What the VS Code client and the server say to each other beyond standard LSP, the layout view aside. */

import type { Position } from "../line-index";

/** A notification from the server: something that layouts depend on has changed. Sent only to clients that ask. */
export const LAYOUTS_CHANGED = "javaLayout/layoutsChanged";

export interface LayoutsChange {
  /** The document that was opened or typed in. Absent when settings, files on disk or the histogram changed. */
  readonly editedUri?: string;
}

/** Beside the settings in `initializationOptions`. */
export interface ClientOptions {
  /** False forbids running anything that the workspace names. Editors with no notion of trust leave it out. */
  readonly trusted?: boolean;
  /** The client has the `javaLayout.*` commands, so hovers may link to them, and it wants `LAYOUTS_CHANGED`. */
  readonly hasCommands?: boolean;
}

/** A notification from the client: the user now trusts the workspace. */
export const TRUST_GRANTED = "javaLayout/trustGranted";

/** A notification from the client: its window has the focus again, so files that it does not watch may have changed. */
export const WINDOW_FOCUSED = "javaLayout/windowFocused";

/** Names the document or folder whose settings and build file apply. */
export interface Scoped {
  readonly uri?: string;
}

/** The three settings that make a profile. */
export interface ProfileChoice {
  readonly vm?: string;
  readonly wordSize?: 32 | 64;
  readonly vmOptions?: string;
}

export interface VmInfo {
  readonly id: string;
  readonly name: string;
  /** The first is the default. */
  readonly wordSizes: readonly (32 | 64)[];
  /** What the VM's rules rest on. */
  readonly basis: string;
  readonly isMeasured: boolean;
}

export interface ProfileInfo {
  readonly vm: VmInfo;
  readonly bits: 32 | 64;
  readonly options: string;
  readonly label: string;
  readonly summary: string;
  /** Where the VM overrides or ignores an option. */
  readonly notes: readonly string[];
  /** The VM was not set, so it is the build file's or the default. */
  readonly isAuto: boolean;
  /** A few words for the status bar: `from pom.xml`. */
  readonly vmOrigin: string;
  /** Where the VM, the release and the compiler came from, as a report's heading has it. */
  readonly origins: string;
  /** The build sets the release in a way that only asking the build tool can tell. */
  readonly isReleaseUnread: boolean;
}

export interface ProfileChange extends ProfileChoice {
  readonly toggleCompressedReferences?: boolean;
}

export interface ProfilePlan {
  /** The settings to store. An absent one goes back to its default. */
  readonly settings: ProfileChoice;
  /** The word size that they come to. */
  readonly bits: 32 | 64;
  /** Why the present options had to be left out of `settings`. */
  readonly conflict?: string;
}

export interface FoundClass {
  /** The binary name. */
  readonly name: string;
  readonly place: "source" | "classpath" | "jdk" | "jdk-internal";
}

/** The `data` of the error with which `javaLayout/verify` is answered when the file does not compile. */
export interface VerifyFailure {
  readonly remedies: readonly ("classpath" | "setClasspath")[];
}

export interface ProjectClasspath {
  readonly folder: string;
  readonly classpath: readonly string[];
  /** These four are how the build's own tool says that the module is compiled. */
  readonly release?: number;
  readonly testRelease?: number;
  readonly compiler?: `javac-${number}` | "ecj";
  readonly preview?: boolean;
}

export interface HistogramInfo {
  readonly summary: string;
  /** Set when the histogram's sizes contradict the selected profile. */
  readonly mismatch?: { readonly message: string; readonly fitting?: ProfileChoice };
}

/** Each request from the client, with its parameters and its result. A fault of the user's is answered as an error. */
export interface EditorRequests {
  "javaLayout/vms": [Scoped, readonly VmInfo[]];
  "javaLayout/profile": [Scoped, ProfileInfo];
  "javaLayout/planProfile": [Scoped & { readonly change: ProfileChange }, ProfilePlan];
  /** Of the sources, the class path and the JDK. The best come first. */
  "javaLayout/searchClasses": [Scoped & { readonly text: string }, readonly FoundClass[]];
  /** The binary name of the class that the code names there, if that is a use of a class with a layout. */
  "javaLayout/classAt": [Required<Scoped> & { readonly position: Position }, string | null];
  /** What `jlayout show` prints. */
  "javaLayout/textReport": [Required<Scoped>, string];
  "javaLayout/verify": [
    Required<Scoped>,
    { readonly report: string; readonly summary: string; readonly agrees: boolean },
  ];
  /** Runs Maven or Gradle. The result is applied, and is for the client to keep. */
  "javaLayout/askBuildTool": [Required<Scoped>, readonly ProjectClasspath[]];
  /** Replaces all that were set before. */
  "javaLayout/setClasspaths": [{ readonly projects: readonly ProjectClasspath[] }, null];
  /** A heap dump too. The token gets a `HeapLoading` now and then, by `$/progress`. */
  "javaLayout/loadHistogram": [
    Scoped & { readonly histogramUri: string; readonly progressToken?: string },
    HistogramInfo,
  ];
  "javaLayout/clearHistogram": [Scoped, null];
  /** The classes by bytes lost, or with a `target`, the heap's weight on that profile. */
  "javaLayout/heapReport": [Scoped & { readonly target?: ProfileChoice }, string];
}

export type EditorMethod = keyof EditorRequests;
export type ParamsOf<Method extends EditorMethod> = EditorRequests[Method][0];
export type ResultOf<Method extends EditorMethod> = EditorRequests[Method][1];
