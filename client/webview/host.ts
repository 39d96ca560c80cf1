import type { HostMessage, PageMessage } from "../../server/src/protocol/view-messages";

interface VsCodeApi {
  postMessage(message: PageMessage): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
}

declare function acquireVsCodeApi(): VsCodeApi;

const vscode = acquireVsCodeApi();

export function send(message: PageMessage): void {
  vscode.postMessage(message);
}

export function listen(listener: (message: HostMessage) => void): () => void {
  const receive = (event: MessageEvent<HostMessage>): void => listener(event.data);
  window.addEventListener("message", receive);
  return () => window.removeEventListener("message", receive);
}

/** What was stored under this key, even before the window was reloaded. */
export function recall<T>(key: string): T | undefined {
  return vscode.getState()?.[key] as T | undefined;
}

export function store(key: string, value: unknown): void {
  vscode.setState({ ...vscode.getState(), [key]: value });
}
