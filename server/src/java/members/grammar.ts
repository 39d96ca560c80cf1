import { parse, type CstNode, type IToken } from "java-parser";
import type { TypeName, TypeParameter } from "../declarations";
import { isName } from "../tokens/keywords";

export interface FieldSyntax {
  readonly type: TypeName;
  /** The brackets after each variable's name. */
  readonly extraDimensions: readonly number[];
}

export interface HeaderSyntax {
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass?: TypeName;
  readonly interfaces: readonly TypeName[];
}

const CACHED_SHAPES = 4096;
/** In tokens. It has room for the 65,535 fields that a class can have, and java-parser needs kilobytes for each. */
const LONGEST_DECLARATION = 140_000;

/**
 * java-parser sees a declaration with its names replaced by `n0`, `n1`, ... It rejects some valid names, and
 * a whole code base has only a few hundred such shapes, so nearly every declaration is answered from the cache.
 */
function shapeReader<Syntax>(
  entryPoint: string,
  convert: (root: CstNode) => Syntax,
  rename: (syntax: Syntax, names: readonly string[]) => Syntax,
): (tokens: readonly string[]) => Syntax | undefined {
  const cache = new Map<string, Syntax | undefined>();
  const read = (shape: string): Syntax | undefined => {
    try {
      return convert(parse(shape, entryPoint));
    } catch {
      return undefined;
    }
  };
  return (tokens) => {
    if (tokens.length > LONGEST_DECLARATION) return undefined;
    const names: string[] = [];
    const shape = tokens.map((token) => (isName(token) ? `n${names.push(token) - 1}` : token)).join(" ");
    if (!cache.has(shape)) {
      if (cache.size >= CACHED_SHAPES) cache.clear();
      cache.set(shape, read(shape));
    }
    const syntax = cache.get(shape);
    return syntax && rename(syntax, names);
  };
}

/** Takes a field declaration through its `;`, without modifiers, annotations and initializers. */
export const parseField = shapeReader<FieldSyntax>(
  "fieldDeclaration",
  (root) => ({
    type: typeOf(...find(root, "unannType")),
    extraDimensions: find(root, "variableDeclaratorId").map((variable) => typeOf(variable).dimensions),
  }),
  (syntax, names) => ({ ...syntax, type: renamed(syntax.type, names) }),
);

/** Takes a class or interface from its keyword through an empty body, without annotations. */
export const parseHeader = shapeReader<HeaderSyntax>(
  "typeDeclaration",
  (root) => ({
    typeParameters: find(root, "typeParameter").map((parameter) => ({
      name: typeOf(...find(parameter, "typeIdentifier")).name,
      bound: firstClassType(find(parameter, "typeBound")),
    })),
    superclass: firstClassType(find(root, "classExtends")),
    interfaces: find(root, "interfaceType").map((type) => typeOf(type)),
  }),
  (syntax, names) => ({
    typeParameters: syntax.typeParameters.map(({ name, bound }) => ({
      name: realName(name, names),
      bound: bound && renamed(bound, names),
    })),
    superclass: syntax.superclass && renamed(syntax.superclass, names),
    interfaces: syntax.interfaces.map((type) => renamed(type, names)),
  }),
);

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

function childrenOf(node: CstNode): (CstNode | IToken)[] {
  const startOf = (child: CstNode | IToken): number => ("image" in child ? child : child.location).startOffset;
  return Object.values(node.children)
    .flat()
    .sort((a, b) => startOf(a) - startOf(b));
}

/** The outermost nodes of a rule. Type arguments and bounds are entered only when asked for by name. */
function find(node: CstNode, rule: string): CstNode[] {
  return childrenOf(node).flatMap((child) => {
    if ("image" in child) return [];
    if (child.name === rule) return [child];
    return child.name === "typeArguments" || child.name === "typeBound" ? [] : find(child, rule);
  });
}

function firstClassType([clause]: readonly CstNode[]): TypeName | undefined {
  return clause && typeOf(...find(clause, "classType").slice(0, 1));
}

function typeOf(...nodes: CstNode[]): TypeName {
  const parts: string[] = [];
  let typeArguments: TypeName[] = [];
  let dimensions = 0;
  const visit = (node: CstNode | IToken): void => {
    if ("image" in node) {
      if (node.image === "[") dimensions++;
      else if (/^[a-z?]/.test(node.image)) parts.push(node.image);
    } else if (node.name === "typeArguments") {
      typeArguments = find(node, "typeArgument").map((argument) => typeOf(argument));
    } else if (node.name === "wildcardBounds") {
      if ("Extends" in node.children) typeArguments = [typeOf(...find(node, "referenceType"))];
    } else {
      childrenOf(node).forEach(visit);
    }
  };
  nodes.forEach(visit);
  return { name: parts.join("."), arguments: typeArguments, dimensions };
}
