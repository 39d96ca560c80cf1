import { LIMITS } from "../limits";
import { repairBraces } from "./tokens/brace-repair";
import { matchBrackets } from "./tokens/brackets";
import { Cursor } from "./tokens/cursor";
import type { Import, SourceUnit, TypeDeclaration } from "./declarations";
import { tokenize } from "./tokens/lexer";
import { headerless, noMembers, readMember, type Members } from "./members/members";
import { readQualifiedName, skipAnnotations } from "./members/modifiers";

const TOP_LEVEL = { kind: "class", name: "", placement: "top-level" } as const;

/** Reads the declarations of a file. It never throws: what it did not understand is listed in each class. */
export function readSource(file: string, text: string): SourceUnit {
  const refuse = (refusal: string): SourceUnit => ({ file, text, packageName: "", imports: [], types: [], refusal });
  if (text.length > LIMITS.sourceBytes) return refuse(`it is larger than ${LIMITS.sourceBytes / 2 ** 20} MiB`);
  if (hasTooManyTokens(text)) return refuse(`it has more than ${LIMITS.sourceTokens / 1e6} million words and symbols`);
  const opened = openCursor(text);
  if (typeof opened === "string") return refuse(opened);
  const { cursor, isRepaired } = opened;

  let packageName = "";
  const imports: Import[] = [];
  const members = noMembers();
  while (!cursor.at("")) {
    const first = cursor.index;
    skipAnnotations(cursor);
    if (cursor.at("package") && cursor.atName(1)) {
      cursor.next();
      packageName = readQualifiedName(cursor);
    } else if (cursor.accept("import")) {
      if (cursor.atName() || cursor.at("static")) imports.push(readImport(cursor));
    } else if (atModuleDeclaration(cursor)) {
      break;
    } else {
      cursor.index = first;
      readMember(cursor, TOP_LEVEL, members);
    }
  }
  const isCompact = packageName === "" && members.methods.some((method) => method.name === "main");
  const types = isCompact ? [implicitClass(file, text, members)] : closedEarly(members);
  return { file, text, packageName, imports, types, isRepaired };
}

function hasTooManyTokens(text: string): boolean {
  const most = LIMITS.sourceTokens + 1;
  return text.length >= most && tokenize(text, { start: 0, end: text.length }, { most }).texts.length === most;
}

/** Gives the cause instead if the text is past a limit. */
function openCursor(text: string): { cursor: Cursor; isRepaired: boolean } | string {
  const whole = { start: 0, end: text.length };
  let tokens = tokenize(text, whole, { outline: true });
  let brackets = matchBrackets(tokens);
  let guesses: readonly number[] = [];
  const isRepaired = brackets.missingBraces !== 0;
  if (isRepaired) {
    // An open comment may have swallowed braces on its way to the end of the next comment.
    tokens = tokenize(text, whole, { outline: true, distrustComments: true });
    if (matchBrackets(tokens).missingBraces !== 0) {
      const all = tokenize(text, whole);
      ({ tokens, guesses } = repairBraces(text, all, matchBrackets(all)));
    }
    brackets = matchBrackets(tokens);
  }
  const { nestingDepth, sourceBlocks } = LIMITS;
  if (brackets.depth > nestingDepth) return `its brackets are nested more than ${nestingDepth} deep`;
  if (brackets.openingBraces > sourceBlocks) return `it has more than ${sourceBlocks} classes, methods and blocks`;
  return { cursor: new Cursor(text, tokens, brackets.partners, guesses), isRepaired };
}

function readImport(cursor: Cursor): Import {
  const isStatic = cursor.accept("static");
  const isModule = cursor.at("module") && cursor.atName(1) && cursor.accept("module");
  const name = cursor.atName() ? readQualifiedName(cursor) : "";
  const isOnDemand = cursor.accept(".") && cursor.accept("*");
  return { kind: isModule ? "module" : isOnDemand ? "on-demand" : "single", name, isStatic };
}

function atModuleDeclaration(cursor: Cursor): boolean {
  return cursor.lookingAt(() => {
    cursor.accept("open");
    return cursor.accept("module") && readQualifiedName(cursor) !== "" && cursor.at("{");
  });
}

/** The members of a compact source file belong to a class that is named after the file. */
function implicitClass(file: string, text: string, members: Members): TypeDeclaration {
  const name = file.replace(/^.*[\\/:]/, "").replace(/\.java$/i, "");
  const starts = [
    ...members.fields.map((field) => field.statement.start),
    ...[...members.methods, ...members.memberTypes].map((member) => member.span.start),
  ];
  const start = starts.reduce((a, b) => Math.min(a, b));
  return {
    ...headerless("implicit", name, { start, end: text.length }),
    ...members,
    nameSpan: { start, end: start },
    memberTypes: members.memberTypes.map((type) => ({ ...type, placement: "member" })),
  };
}

/** A field outside any class was meant for the class above it, which a stray `}` has closed. */
function closedEarly({ memberTypes, fields }: Members): TypeDeclaration[] {
  if (fields.length === 0) return memberTypes;
  return memberTypes.map((type, index) => {
    const next = memberTypes[index + 1]?.span.start ?? Infinity;
    const stray = fields.find(({ statement }) => statement.start >= type.span.end && statement.start < next);
    return stray ? { ...type, unreadable: [...type.unreadable, stray.statement] } : type;
  });
}
