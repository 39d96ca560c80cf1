import { valueText, type Given } from "../../footprint/givens";
import { nodesOf, type Footprint } from "../../footprint/tree";
import { typeText } from "../../resolve/generics";
import type { Settings } from "../../settings";
import { printable } from "../../words";
import { shortPath } from "./phrases";

/** Single quotes keep every character as it is, in POSIX shells and in PowerShell. */
function quoted(word: string): string {
  return /^[\w./:=+-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
}

/** The `jlayout` command that gives the same answer. What came from a heap dump is spelled out as givens. */
export function footprintCommand(
  footprint: Footprint,
  file: string | undefined,
  settings: Settings,
  delimiter: string,
): string {
  const { tree, holder, profile } = footprint;
  const givens = [...nodesOf(tree)].flatMap(({ path, given, observed, factory, className }) => {
    const stated: Given = { ...observed, ...given };
    // A simple name may mean another class where the command runs.
    const isSimple =
      stated.className !== undefined && !stated.className.includes("<") && !className.startsWith("java.");
    const value = valueText(isSimple ? { ...stated, className: factory ?? className } : stated);
    return value === "" ? [] : ["--given", path === "$" ? value : `${shortPath(path).replace(/^\$/, "")}=${value}`];
  });
  const { release, jdk, classpath = [], sourcepath = [], compiler } = settings;
  const options = {
    vm: profile.id,
    bits: profile.bits === 64 ? undefined : profile.bits,
    "vm-options": profile.options.trim(),
    release,
    compiler: compiler === "auto" ? undefined : compiler,
    jdk,
    classpath: classpath.join(delimiter),
    sourcepath: sourcepath.join(delimiter),
  };
  const words = [
    holder ? `${typeText(holder, true)}#${tree.name}` : typeText(tree.declared, true),
    ...(file === undefined ? [] : [file.replace(/^-/, "./-")]),
    ...givens,
    ...Object.entries(options).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : [])),
  ];
  return `jlayout footprint ${words.map(quoted).join(" ")}\n`;
}
