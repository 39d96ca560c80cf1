/** What the VS Code client and the server say to each other beyond standard LSP, the layout view aside. */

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
