import { memo } from "../../caching";
import type { TypeName } from "../declarations";
import { isName } from "../tokens/keywords";
import { fieldSyntaxOf, headerSyntaxOf, type FieldSyntax, type HeaderSyntax } from "./grammar";

/** The build defines this as the text of scripts/shape-table.ts. Run from source, java-parser gets every shape. */
declare const SHAPE_TABLE: string | undefined;

const CACHED_SHAPES = 4096;
/** In tokens. It has room for the 65,535 fields that a class can have, and java-parser needs kilobytes for each. */
const LONGEST_DECLARATION = 140_000;

/**
 * java-parser sees a declaration with its names, simple or qualified, replaced by `n0`, `n1`, ... It rejects some
 * valid names, and a whole code base has only a few hundred such shapes.
 */
export function shapeOf(tokens: readonly string[]): { shape: string; names: string[] } {
  const names: string[] = [];
  const parts: string[] = [];
  for (let index = 0; index < tokens.length; index++) {
    let token = tokens[index] ?? "";
    if (isName(token)) {
      for (; tokens[index + 1] === "." && isName(tokens[index + 2] ?? ""); index += 2) token += `.${tokens[index + 2]}`;
      token = `n${names.push(token) - 1}`;
    }
    parts.push(token);
  }
  return { shape: parts.join(" "), names };
}

/** A table has a line for each shape: the shape, a tab, and java-parser's answer as JSON. */
export function answerIn<Syntax>(table: string, shape: string): Syntax | undefined {
  const key = `\n${shape}\t`;
  const start = table.indexOf(key);
  if (start < 0) return undefined;
  return JSON.parse(table.slice(start + key.length, table.indexOf("\n", start + 1))) as Syntax;
}

function shapeReader<Syntax>(
  parse: (shape: string) => Syntax | undefined,
  rename: (syntax: Syntax, names: readonly string[]) => Syntax,
): (tokens: readonly string[]) => Syntax | undefined {
  const table = typeof SHAPE_TABLE === "undefined" ? "" : SHAPE_TABLE;
  const cache = new Map<string, Syntax | undefined>();
  return (tokens) => {
    if (tokens.length > LONGEST_DECLARATION) return undefined;
    if (cache.size >= CACHED_SHAPES) cache.clear();
    const { shape, names } = shapeOf(tokens);
    const syntax = memo(cache, shape, () => answerIn<Syntax>(table, shape) ?? parse(shape));
    return syntax && rename(syntax, names);
  };
}

/** Takes a field declaration through its `;`, without modifiers, annotations and initializers. */
export const parseField = shapeReader<FieldSyntax>(fieldSyntaxOf, (syntax, names) => ({
  ...syntax,
  type: renamed(syntax.type, names),
}));

/** Takes a class or interface from its keyword through an empty body, without annotations. */
export const parseHeader = shapeReader<HeaderSyntax>(headerSyntaxOf, (syntax, names) => ({
  typeParameters: syntax.typeParameters.map(({ name, bound }) => ({
    name: realName(name, names),
    bound: bound && renamed(bound, names),
  })),
  superclass: syntax.superclass && renamed(syntax.superclass, names),
  interfaces: syntax.interfaces.map((type) => renamed(type, names)),
}));

function realName(placeholders: string, names: readonly string[]): string {
  if (!placeholders.startsWith("n")) return placeholders;
  return placeholders
    .split(".")
    .map((placeholder) => names[Number(placeholder.slice(1))])
    .join(".");
}

function renamed(type: TypeName, names: readonly string[]): TypeName {
  return {
    name: realName(type.name, names),
    arguments: type.arguments.length === 0 ? type.arguments : type.arguments.map((each) => renamed(each, names)),
    dimensions: type.dimensions,
  };
}
