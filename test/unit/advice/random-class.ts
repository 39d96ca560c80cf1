import fc from "fast-check";
import { VMS } from "../../../server/src/vm/registry";
import type { Setup } from "./support";

export const TYPES = ["boolean", "byte", "short", "char", "int", "long", "double", "Object"] as const;

export const SETUPS: Setup[] = VMS.filter(({ id }) => !id.startsWith("hotspot") || /-(8|17|25|27)$/.test(id)).flatMap(
  ({ id, wordSizes }) => wordSizes.map((wordSize) => ({ vm: id, wordSize })),
);

const variable = fc.record({
  isArray: fc.constantFrom(false, false, false, false, true),
  value: fc.constantFrom("none", "none", "none", "literal", "literal", "counter", "earlier", "method"),
});
const member = fc.record({
  type: fc.constantFrom(...TYPES, "byte", "long"),
  variables: fc.oneof({ weight: 4, arbitrary: fc.tuple(variable) }, fc.array(variable, { minLength: 2, maxLength: 3 })),
  above: fc.constantFrom(
    "",
    "",
    "\n// NOTE\n",
    "\n/** NOTE */\n",
    "/* NOTE */ ",
    "@Deprecated\n",
    "@Deprecated private ",
  ),
  behind: fc.constantFrom("", "", " // NOTE\n", " /* NOTE */\n"),
  then: fc.constantFrom(" ", "\n", "\n", "\n\n", "\n", "method", "static", "block"),
});

/**
 * Valid Java: `Holder` with a superclass and an inner class whose fields are written in every way that a fix must keep.
 * Initializers count their calls and read each other, so any change to their order shows in the values.
 */
export const randomSource = fc
  .record({
    inherited: fc.array(fc.constantFrom(...TYPES), { maxLength: 3 }),
    members: fc.array(member, { minLength: 2, maxLength: 7 }),
    modifiers: fc.constantFrom("static ", "static ", "", "private ", "final ", "@Deprecated public "),
    budget: fc.constantFrom("", "", "// layout: max 16\n"),
    lineBreak: fc.constantFrom("\n", "\n", "\r\n", "\r"),
  })
  .map(({ inherited, members, modifiers, budget, lineBreak }) => {
    const integers: string[] = [];
    const body = members.map(({ type, variables, above, behind, then }, index) => {
      const declarators = variables.map(({ isArray, value }, position) => {
        const name = `f${index}_${position}`;
        if (isArray) return `${name}[]`;
        const number = { literal: "7", counter: "Holder.next()", earlier: integers.at(-1), method: "peek()" }[value];
        if (type !== "boolean" && type !== "Object") integers.push(name);
        if (!number) return name;
        return `${name} = ${type === "boolean" ? `${number} > 1` : type === "Object" ? `"" + ${number}` : `(${type}) ${number}`}`;
      });
      const between = {
        method: `\nvoid m${index}() {}\n`,
        static: `\nstatic final int S${index} = 1;\n`,
        block: integers.length > 0 ? `\n{ ${integers.at(-1)}++; Holder.next(); }\n` : "\n",
      }[then];
      const comments = (text: string, side: string) => text.replace("NOTE", `${side} f${index}_0`);
      return `${comments(above, "above")}${type} ${declarators.join(", ")};${comments(behind, "behind")}${between ?? then}`;
    });
    const source = `class Holder {
static int calls;
static int next() { return ++calls; }
static class Base { ${inherited.map((type, index) => `${type} i${index};`).join(" ")} }
${budget}${modifiers}class Subject extends Base {
${body.join("")}
int peek() { return (int) (${["0", ...integers].join(" + ")}); }
}
Object make() { return new Subject(); }
}
`;
    return source.replaceAll("\n", lineBreak);
  });
