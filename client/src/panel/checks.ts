/** The parts from which the shapes of the page's messages are described. */

export type Check = (value: unknown) => boolean;

const MOST_PROFILES = 64;

export const text: Check = (value) => typeof value === "string";
export const flag: Check = (value) => typeof value === "boolean";
export const count: Check = (value) => Number.isInteger(value) && (value as number) >= 0;
export const oneOf =
  (values: readonly unknown[]): Check =>
  (value) =>
    values.includes(value);
export const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);

/** An object with these members and no others. */
export function shape(members: Record<string, Check>): Check {
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.keys(value).every((key) => Object.hasOwn(members, key)) &&
    Object.entries(members).every(([key, check]) => check((value as Record<string, unknown>)[key]));
}

/** One of several shapes, told apart by the member `tag`. */
export function variants(tag: string, shapes: Record<string, Record<string, Check>>): Check {
  const checks = Object.entries(shapes).map(([name, members]) => shape({ [tag]: oneOf([name]), ...members }));
  return (value) => checks.some((check) => check(value));
}

export function listOf(check: Check, most: number): Check {
  return (value) => Array.isArray(value) && value.length <= most && value.every(check);
}

export const position = shape({ line: count, character: count });

const choice = { vm: optional(text), wordSize: optional(oneOf([32, 64])), vmOptions: optional(text) };
export const profileChoice = shape(choice);
export const comparedChoices = listOf(shape({ ...choice, title: optional(text) }), MOST_PROFILES);
