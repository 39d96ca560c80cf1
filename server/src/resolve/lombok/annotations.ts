import type { Annotation, Modified } from "../../java/declarations";
import type { FileScope } from "../symbols/file-scope";

export function findLombok(file: FileScope, { annotations }: Modified, name: string): Annotation | undefined {
  return annotations.find(
    (annotation) =>
      (file.importsLombok || annotation.name.startsWith("lombok.")) && file.isAnnotation(annotation, `lombok.${name}`),
  );
}

export function hasLombok(file: FileScope, declaration: Modified, name: string): boolean {
  return findLombok(file, declaration, name) !== undefined;
}

/** False for most classes, which are then spared every further question. */
export function mayUseLombok(file: FileScope, declarations: readonly Modified[]): boolean {
  return declarations.some(({ annotations }) =>
    annotations.some(({ name }) => file.importsLombok || name.startsWith("lombok.")),
  );
}

/** The values of one element: strings without their quotes, and constants by their simple names. */
export function elementValues(annotation: Annotation | undefined, element: string): string[] | undefined {
  const written = annotation?.arguments ?? [];
  const tokens = written.length > 0 && written[1] !== "=" ? ["value", "=", ...written] : written;
  const start = tokens.findIndex((token, at) => token === element && tokens[at + 1] === "=");
  if (start < 0) return undefined;
  const rest = tokens.slice(start + 2);
  const next = rest.indexOf("=");
  return rest
    .slice(0, next < 0 ? undefined : next - 1)
    .filter((token, at) => !/^[{},.]$/.test(token) && rest[at + 1] !== ".")
    .map((token) => token.replace(/^"(.*)"$/, "$1"));
}

export function elementValue(annotation: Annotation | undefined, element: string): string | undefined {
  return elementValues(annotation, element)?.[0];
}
