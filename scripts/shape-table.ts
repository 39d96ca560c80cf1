import { fieldSyntaxOf, headerSyntaxOf } from "../server/src/java/members/grammar";
import { shapeOf } from "../server/src/java/members/shapes";
import { PRIMITIVES } from "../server/src/java/tokens/keywords";

// The declarations that java-parser answers at build time, so that ordinary files never wait for its grammar.
// `N` is any name. A shape that is missing here costs time and nothing else.

/** Every way to take one text from each list. */
function each(...lists: readonly (readonly string[])[]): string[] {
  return lists.reduce<string[]>((heads, list) => heads.flatMap((head) => list.map((text) => `${head} ${text}`)), [""]);
}

/** Lists of one to `longest` items. */
function listsOf(items: readonly string[], longest: number): string[] {
  return longest === 1 ? [...items] : [...items, ...each(items, [","], listsOf(items, longest - 1))];
}

const generic = (argumentLists: readonly string[]): string[] => each(["N <"], argumentLists, [">"]);

const PLAIN_TYPES = [...PRIMITIVES, "N"];
const ARGUMENTS = ["N", "?", "? extends N", "? super N", "N[]", "byte[]", "int[]", "N<N>", "N<?>", "N<N, N>"];
const RARER_ARGUMENTS = ["N<? extends N>", "N<N<N>>", "N<N, N<N>>", "? extends N<N>", "? extends N<?>"];
const SUPERTYPES = ["N", "N<N>", "N<N, N>"];

const FIELDS = [
  ...each(PLAIN_TYPES, ["", "[]"], listsOf(["N"], 8), [";"]),
  ...each(PLAIN_TYPES, ["[][] N", "[][][] N", "N[]", "N[][]"], [";"]),
  ...each(generic([...listsOf(ARGUMENTS, 2), ...each(["", "N,"], RARER_ARGUMENTS), "N, N, N"]), ["N;"]),
  ...each(generic(listsOf(["N", "?"], 2)), ["[] N", "N, N", "N, N, N"], [";"]),
];

const PARAMETERS = ["", "<N>", "<N, N>"];
const RARER_PARAMETERS = ["<N, N, N>", "<N extends N>", "<N extends N<N>>", "<N, N extends N>", "<N extends N, N>"];
const RARER_SUPERTYPES = generic(["N, N, N", "N<N>", "N<?>", "N[]", "N<N, N>", "N, N<N>"]);
const INTERFACES = [...listsOf(SUPERTYPES, 2), ...each(SUPERTYPES, [", N, N", ", N, N, N"])];

const clause = (keyword: string, types: readonly string[]): string[] => ["", ...each([keyword], types)];

const HEADERS = each(
  [
    ...each(["class N"], PARAMETERS, clause("extends", SUPERTYPES), clause("implements", INTERFACES)),
    ...each(["class N"], RARER_PARAMETERS, clause("extends", SUPERTYPES), clause("implements", SUPERTYPES)),
    ...each(["class N"], PARAMETERS, ["extends", "implements"], RARER_SUPERTYPES),
    ...each(["interface N"], PARAMETERS, clause("extends", [...INTERFACES, ...RARER_SUPERTYPES])),
    ...each(["interface N"], RARER_PARAMETERS, clause("extends", SUPERTYPES)),
  ],
  ["{}"],
);

function linesOf(declarations: readonly string[], parse: (shape: string) => object | undefined): string[] {
  return declarations.map((declaration) => {
    const { shape } = shapeOf(declaration.match(/\w+|\S/g) ?? []);
    const syntax = parse(shape);
    if (!syntax) throw new Error(`java-parser rejects "${shape}".`);
    return `${shape}\t${JSON.stringify(syntax)}`;
  });
}

/** The table that `answerIn` reads. */
export function shapeTable(): string {
  return ["", ...linesOf(FIELDS, fieldSyntaxOf), ...linesOf(HEADERS, headerSyntaxOf), ""].join("\n");
}
