import { InputError } from "../errors";
import { cursorOver } from "../java/code/read-code";
import type { TypeName } from "../java/declarations";
import { readType } from "../java/members/type-names";
import { PRIMITIVES } from "../java/tokens/keywords";
import { ANY_TYPE, typeParametersOf, type JavaType } from "../resolve/generics";
import type { ClassSymbol } from "../resolve/symbols/class-symbol";
import { counted, withoutPackage } from "../words";

const LONGEST_TEXT = 1000;
const BOXES: Readonly<Record<string, string>> = { int: "Integer", char: "Character" };

/** A type as a user types it. Throws an `InputError` that says what to write instead, as `classNamed` does. */
export function readWrittenType(text: string, classNamed: (name: string) => ClassSymbol): JavaType {
  const cursor = cursorOver(text, { start: 0, end: Math.min(text.length, LONGEST_TEXT) });
  const written = readType(cursor);
  if (!written || !cursor.at("") || text.length > LONGEST_TEXT || written.name === "void") {
    const shown = text.trim().slice(0, 80) || "An empty text";
    throw new InputError(`${shown} is not a type. Write one as in Java: Order, long[] or HashMap<Long, Order>.`);
  }
  const follow = ({ name, dimensions, arguments: all }: TypeName): JavaType => {
    if (name === "?") return all[0] ? follow(all[0]) : ANY_TYPE;
    if (PRIMITIVES.has(name)) {
      if (dimensions > 0) return { name, dimensions, arguments: [] };
      const box = BOXES[name] ?? name.charAt(0).toUpperCase() + name.slice(1);
      throw new InputError(`${name} is not an object. Write ${box} or ${name}[].`);
    }
    const symbol = classNamed(name);
    const parameters = typeParametersOf(symbol).map((parameter) => parameter.name);
    if (all.length > 0 && all.length !== parameters.length) {
      const fitting = withoutPackage(symbol.name) + (parameters.length > 0 ? `<${parameters.join(", ")}>` : "");
      throw new InputError(`${name} does not take ${counted(all.length, "type argument")}. Write ${fitting}.`);
    }
    return { name: symbol.name, dimensions, symbol, arguments: all.map(follow) };
  };
  return follow(written);
}
