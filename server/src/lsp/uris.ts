import { isAbsolute } from "node:path";
import { URI } from "vscode-uri";

/** What the service calls a document: its path, or its URI where it has none, as an untitled document. */
export function fileOfUri(uri: string): string {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : uri;
}

export function uriOfFile(file: string): string {
  return isAbsolute(file) ? URI.file(file).toString() : file;
}
