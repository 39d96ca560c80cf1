import { resolve } from "node:path";
import { parseXml, XmlElement } from "@rgrove/parse-xml";

export type { XmlElement };

export function parseDocument(text: string, rootName: string): XmlElement {
  // Maven allows HTML's entities, which poms use in people's names. It also tolerates what editors leave at either end.
  const document = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  const { root } = parseXml(document.trimStart(), { ignoreUndefinedEntities: true });
  if (root?.name !== rootName) throw new Error(`its root element is not <${rootName}>`);
  return root;
}

/** Only the line breaks of a text, so that errors in what follows it keep their lines. */
export function blanked(text: string): string {
  return text.replace(/[^\n]+/g, "");
}

/** The parser is slow to pass comments, and some files are little else. */
export function withoutComments(text: string): string {
  return text.replace(/<!--[^]*?(?:-->|$)/g, blanked);
}

export function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

/** The elements at a path such as `build/plugins/plugin`. */
export function elementsAt(from: readonly XmlElement[], path: string): XmlElement[] {
  return path
    .split("/")
    .reduce((found, name) => found.flatMap(childrenOf).filter((child) => child.name === name), [...from]);
}

export function textAt(from: readonly XmlElement[], path: string): string | undefined {
  return elementsAt(from, path)[0]?.text.trim();
}

/** Build files written on Windows may have backslashes, which Maven and Ant accept everywhere. */
export function resolveIn(folder: string, relative: string): string {
  return resolve(folder, relative.replaceAll("\\", "/"));
}
