const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));

export const PRIMITIVES = wordSet("boolean byte char short int float long double");

/** Without `sealed`, `non-sealed` and `value`, which are names in other places. */
export const MODIFIERS = wordSet(
  "public protected private static abstract final native synchronized transient volatile strictfp default",
);

export const RESERVED: ReadonlySet<string> = new Set([
  ...PRIMITIVES,
  ...MODIFIERS,
  ...wordSet("assert break case catch class const continue do else enum extends false finally for goto if implements"),
  ...wordSet("import instanceof interface new null package return super switch this throw throws true try void while"),
]);

/** Whether a token can name a variable, a method or a class. */
export function isName(token: string): boolean {
  return isWordStart(token.charCodeAt(0)) && !RESERVED.has(token);
}

export function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36 || code > 127;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}
