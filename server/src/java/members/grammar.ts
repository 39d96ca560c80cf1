import type { CstNode, IToken } from "java-parser";
import type { TypeName, TypeParameter } from "../declarations";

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

/** java-parser's reading of a field declaration, or nothing if it rejects it. */
export const fieldSyntaxOf = syntaxReader<FieldSyntax>("fieldDeclaration", (root) => ({
  type: typeOf(...find(root, "unannType")),
  extraDimensions: find(root, "variableDeclaratorId").map((variable) => typeOf(variable).dimensions),
}));

/** The same for a class or interface with an empty body. */
export const headerSyntaxOf = syntaxReader<HeaderSyntax>("typeDeclaration", (root) => {
  const superclass = firstClassType(find(root, "classExtends"));
  return {
    typeParameters: find(root, "typeParameter").map((parameter) => {
      const bound = firstClassType(find(parameter, "typeBound"));
      return { name: typeOf(...find(parameter, "typeIdentifier")).name, ...(bound && { bound }) };
    }),
    ...(superclass && { superclass }),
    interfaces: find(root, "interfaceType").map((type) => typeOf(type)),
  };
});

function syntaxReader<Syntax>(rule: string, convert: (root: CstNode) => Syntax): (text: string) => Syntax | undefined {
  return (text) => {
    // Loading java-parser builds its grammar, which takes longer than all the rest of a start.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { parse } = require("java-parser") as typeof import("java-parser");
    try {
      return convert(parse(text, rule));
    } catch {
      return undefined;
    }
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
