import { memo } from "../caching";
import { InputError } from "../errors";
import { grouped } from "../words";

/** What is known about one place. */
export interface Given {
  readonly size?: number;
  readonly isUtf16?: boolean;
  readonly state?: "null" | "shared";
  /** A type as written, or a factory such as `List.of`. */
  readonly className?: string;
}

/** The givens at one place and below it. */
export interface GivenTree {
  readonly path: string;
  given?: Given;
  /** By step: `.name` or `[]`. */
  readonly below: Map<string, GivenTree>;
}

const LARGEST_SIZE = 2 ** 31 - 1;
const EXPONENTS: Readonly<Record<string, number>> = { k: 3, m: 6 };
const STEP = /\[\]|\.[\p{ID_Start}_$][\p{ID_Continue}$]*/guy;
const EXAMPLES = "such as name=12, 'lines[].sku=8' or value.note=null";

/** Reads `PATH=VALUE`s. A later one adds to an earlier one for the same path. */
export function readGivens(texts: readonly string[]): GivenTree {
  const root: GivenTree = { path: "$", below: new Map() };
  for (const text of texts) {
    const split = text.indexOf("=");
    const place = stepsOf(text.slice(0, Math.max(0, split)).trim()).reduce(
      (above, step) => memo(above.below, step, (): GivenTree => ({ path: above.path + step, below: new Map() })),
      root,
    );
    place.given = { ...place.given, state: undefined, ...readValue(text.slice(split + 1), place.path) };
  }
  return root;
}

/** The leading `$` and `$.` are optional, since shells eat them. */
function stepsOf(path: string): string[] {
  const rest = path.replace(/^\$(?=$|[.[])/, "");
  const whole = /^($|[.[])/.test(rest) ? rest : `.${rest}`;
  const steps = whole.match(STEP) ?? [];
  if (steps.join("") === whole) return steps;
  const hint = /^0($|[.[])/.test(path)
    ? "The shell turns $[] into 0: put it in single quotes."
    : `Write one ${EXAMPLES}.`;
  throw new InputError(`${path} is not a path. ${hint}`);
}

function readValue(text: string, path: string): Given {
  if (/^\s*\d{1,3}(,\d{3})+\s*$/.test(text)) return readValue(text.replaceAll(",", ""), path);
  const given: Given = {};
  for (const word of splitAtCommas(text)) {
    const meaning = meaningOf(word, path);
    const isContradiction = Object.keys(given).some((key) => key in meaning || key === "state" || meaning.state);
    if (isContradiction) {
      throw new InputError(
        `${path} cannot be ${text.trim()}. Give null, shared, or one each of a class, a size and utf16.`,
      );
    }
    Object.assign(given, meaning);
  }
  return given;
}

function meaningOf(word: string, path: string): Given {
  if (word === "null" || word === "shared") return { state: word };
  if (word === "utf16") return { isUtf16: true };
  if (/^[\p{ID_Start}_$]/u.test(word)) return { className: word };
  const [, digits, suffix = ""] = /^(\d[\d_]*(?:\.\d+)?)([km]?)$/i.exec(word) ?? [];
  const size = Number(`${digits?.replaceAll("_", "")}e${EXPONENTS[suffix.toLowerCase()] ?? 0}`);
  if (Number.isInteger(size) && size <= LARGEST_SIZE) return { size };
  const fitting = `a whole number from 0 to ${grouped(LARGEST_SIZE)}, a class, utf16, null or shared`;
  throw new InputError(`${word === "" ? `${path} lacks a value` : `${path} cannot be ${word}`}. Give ${fitting}.`);
}

/** Not at those between type arguments. */
function splitAtCommas(text: string): string[] {
  let depth = 0;
  const marked = text.replace(/[<>,]/g, (mark) => {
    depth += mark === "<" ? 1 : mark === ">" ? -1 : 0;
    return mark === "," && depth === 0 ? "\0" : mark;
  });
  return marked.split("\0").map((word) => word.trim());
}

/** As a given writes it. */
export function valueText({ state, className, size, isUtf16 }: Given): string {
  return state ?? [className ?? [], size ?? [], isUtf16 ? "utf16" : []].flat().join(",");
}
