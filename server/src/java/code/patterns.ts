import type { Cursor } from "../tokens/cursor";
import type { TypeName } from "../declarations";
import { readModifiers } from "../members/modifiers";
import { readType } from "../members/type-names";
import type { Variable } from "./syntax";

/** `var`, and Lombok's `val`, leave the type to the compiler. */
export function unlessInferred(type: TypeName): TypeName | undefined {
  return ["var", "val", "lombok.val", "lombok.var"].includes(type.name) ? undefined : type;
}

/** Reads a type or record pattern and returns what it binds. Where there is none, the cursor stays. */
export function readPattern(cursor: Cursor, component?: Variable["component"]): Variable[] | undefined {
  return cursor.attempt(() => {
    if (component && cursor.accept("_")) return [];
    if (!cursor.at("default")) readModifiers(cursor);
    const type = readType(cursor);
    if (!type) return undefined;
    if (cursor.atName()) return [{ name: cursor.next(), type: unlessInferred(type), component }];
    if (!cursor.accept("(")) return undefined;
    const bindings: Variable[] = [];
    for (let index = 0; !cursor.accept(")"); index++) {
      const inner = readPattern(cursor, { record: type, index });
      if (!inner) return undefined;
      bindings.push(...inner);
      cursor.accept(",");
    }
    return bindings;
  });
}
