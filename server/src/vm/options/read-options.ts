import { affectsLayout, nearMissOf } from "./layout-flags";

export interface ReadOptions {
  /** Those that the VM gets, in order. */
  readonly options: readonly string[];
  /** What was left out or assumed although it may bear on layout, a sentence each. */
  readonly notes: readonly string[];
}

const PROPERTY_WITH_QUOTED_VALUE = /(?<![\w:+-])-(?:D|XX:)[\w.-]+=(?:\\?"[^"\n]*"|'[^'\n]*')/g;
const COMMENT = /(?<!\S)(?:#|\/\/|::|@?rem\s).*$|<!--[^]*?(?:-->|(?![^]))|(?<!\S)\/\*[^]*?(?:\*\/|(?![^]))/gim;
const PRINTED_FLAG = /^[ \t]*\w+[ \t]+(\w+)[ \t]+:?=[ \t]*(\S*)[ \t]+\{.*$/gm;
const VARIABLE_WITH_DEFAULT = /\$\{(\w+):?[-=]([^{}]*)\}/g;
const VARIABLE = /[$@]\{[^}\n]{0,200}\}+|\$\([^)\n]{0,200}\)|\{\{[^}\n]{0,200}\}\}|\$[\w@*]+|%\w+%/g;
/** A line that goes on, or the next item of a YAML or JSON list. */
const CONTINUATION = /[\\^`]\r?\n|\r?\n[ \t]*(?:- |(?=["']))/g;
const OPTION_WITH_ARGUMENT =
  /(?<![\w-])(?:-cp|-classpath|-p|--(?:add|limit|patch)-[a-z]+|--[a-z-]+-path|--enable-native-access|--source)["']?[\s,]+(?!["']?-)(?:"[^"]*"|'[^']*'|[^\s"']+)/g;
const WORD = new RegExp(String.raw`(?:${VARIABLE.source}|[^\s,"'\x60“”‘’()<>[\]]|,(?=\w))+`, "g");
const ASSIGNMENT = /^[A-Za-z_][\w.]*[+:]?=/;
/** As in the `jvm.options` of Elasticsearch and its kin: `8:`, `8-13:` or `14-:`. */
const VERSION_PREFIX = /^(\d+)(-(\d*))?:(?=-)/;
const LAUNCHER = /(?:^|[\\/$%{])java(?:w|_?cmd)?(?:\.exe|[%}])?$/i;
const MAIN_CLASS = /^(?:[a-z_]\w*\.)*[A-Z][\w$]*$|\.java$/;
const OPTIONS_FILE = /^(?:@(?!\{)|-XX:(?:Flags|VMOptionsFile)=)(.+)/;

/**
 * The options in what people have at hand: a command line, a start script, a properties or options file, a JSON or YAML
 * list, or the output of `-XX:+PrintFlagsFinal`. Quotes only group, since no option that affects layout has a space.
 */
export function readOptions(text: string, jdkVersion?: number): ReadOptions {
  const notes: string[] = [];
  const lines = text
    .replace(/\\([:=])/g, "$1")
    .replace(PROPERTY_WITH_QUOTED_VALUE, (option) => (/\s/.test(option) ? "" : option.replace(/["']/g, "")))
    .replace(COMMENT, "")
    .replace(PRINTED_FLAG, (_, name: string, value: string) => printedFlag(name, value))
    .replace(VARIABLE_WITH_DEFAULT, (_, name: string, usual: string) => {
      if (/Xm[xs]|XX:|^\d+[kmgt]?$/i.test(usual)) notes.push(`${name} is taken to be unset, so its default counts.`);
      return usual;
    })
    .replace(CONTINUATION, " ")
    .replace(OPTION_WITH_ARGUMENT, "")
    .split("\n");
  const options = lines
    .flatMap((line) => beforeProgram(line.match(WORD) ?? [], notes))
    .flatMap((word) => optionIn(word, jdkVersion, notes) ?? []);
  return { options, notes: [...new Set(notes)] };
}

/** `text` with more options that count, even where it ends in a comment or in a program's arguments. */
export function withOptions(text: string, more: string): string {
  const joined = `${text} ${more}`.trim();
  const count = (each: string): number => readOptions(each).options.length;
  return count(joined) === count(text) + count(more) ? joined : `${text.trim()}\n${more}`;
}

function printedFlag(name: string, value: string): string {
  return value === "true" || value === "false" ? `-XX:${value === "true" ? "+" : "-"}${name}` : `-XX:${name}=${value}`;
}

/** What follows the jar or the main class is the program's. */
function beforeProgram(words: readonly string[], notes: string[]): readonly string[] {
  const launcher = words.findIndex((word) => LAUNCHER.test(word));
  // jps prints the main class first, and the VM's options after it.
  const first = launcher >= 0 ? launcher : words.findIndex((word) => word.startsWith("-"));
  const isProgram = (word: string): boolean =>
    launcher >= 0
      ? word === "-m" || word === "--module" || MAIN_CLASS.test(word)
      : word.includes(".") && MAIN_CLASS.test(word);
  const program = words.findIndex(
    (word, at) => word === "-jar" || (first >= 0 && at > first && !/^-.*\./.test(word) && isProgram(word)),
  );
  if (program < 0) return words.toSpliced(launcher, launcher < 0 ? 0 : 1);
  // Other options may stand between -jar and its file.
  const end = words.findIndex((word, at) => at >= program && !word.startsWith("-"));
  const own = end < 0 ? words : words.slice(0, end);
  for (const word of words.slice(own.length).filter(affectsLayout)) {
    notes.push(`${word} follows ${words[end]}, so it goes to the program and not to the VM.`);
  }
  return own.filter((_, at) => at !== launcher);
}

function optionIn(written: string, jdkVersion: number | undefined, notes: string[]): string | undefined {
  const leftOut = (note: string | undefined): undefined => void (note && notes.push(note));
  const bare = written
    .replace(ASSIGNMENT, "")
    .replace(/^-J(?=-)/, "")
    .replace(/^-(?=m[xs][\d$%])/, "-X")
    .replace(/[;\\]$/, "");
  const [prefix = "", oldest, isRange, newest] = VERSION_PREFIX.exec(bare) ?? [];
  const word = bare.slice(prefix.length);
  if (prefix) {
    if (jdkVersion === undefined)
      return leftOut(affectsLayout(word) ? `${bare} is left out: this profile has no Java version.` : undefined);
    if (jdkVersion < Number(oldest) || jdkVersion > Number(isRange ? newest || Infinity : oldest)) return undefined;
  }

  const file = OPTIONS_FILE.exec(word)?.[1];
  if (file) return leftOut(`The options in ${file} were not read. Paste them too.`);
  const fixed = word.replace(VARIABLE, "\0").split("\0", 1).join("");
  if (fixed !== word) {
    const mayMatter =
      affectsLayout(fixed) || /^-XX:[^=]*$/.test(fixed) || (fixed === "" && /opt|arg|flag|mem|heap|jvm/i.test(word));
    return leftOut(mayMatter ? `${word} is left out, since the value of its variable is not known.` : undefined);
  }
  const meant = nearMissOf(word) ?? (word.startsWith("-") ? undefined : nearMissOf(written));
  if (meant)
    return leftOut(
      `${word.startsWith("-") ? word : written} is no option of the VM, and is left out. Did you mean ${meant}?`,
    );
  return word.startsWith("-") ? word : undefined;
}
