/** What a program may rely on in one answer. It holds no wording and no measured number. */
export interface Observation {
  /** Flags, ids, keywords and the like. Each must stay, and more may come. */
  readonly names: string[];
  /** The types of each JSON member by its path, such as `$.classes[].size`: `null|number`. */
  readonly types?: Record<string, string>;
}

export type Observations = Record<string, Observation>;

/** Members whose values programs switch on. */
const KEYWORD = /\.(schemaVersion|id|certainty|kind|origin|state|status|code|severity|ruleId|level)$/;

const typeOf = (value: unknown) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

export function observeJson(json: unknown, ...names: string[]): Observation {
  const types: Record<string, string> = {};
  // All the values at a path are taken together, so a member that only some have gets the type `undefined` too.
  function visit(path: string, values: unknown[]) {
    if (values.length === 0) return;
    types[path] = [...new Set(values.map(typeOf))].sort().join("|");
    if (KEYWORD.test(path)) names.push(...values.flatMap((value) => (value ? `${path} = ${value}` : [])));
    visit(`${path}[]`, values.filter(Array.isArray).flat());
    const objects = values.filter((value) => typeOf(value) === "object") as Record<string, unknown>[];
    for (const key of new Set(objects.flatMap(Object.keys))) {
      const members = objects.map((object) => object[key]);
      visit(`${path}.${key}`, members);
    }
  }
  visit("$", [json]);
  return { names: [...new Set(names)], types };
}

/** What a program written against `released` would trip over. */
export function breaks(released: Observation, now: Observation = { names: [] }): string[] {
  const lost = released.names.filter((name) => !now.names.includes(name)).map((name) => `${name} is gone`);
  const changed = Object.entries(released.types ?? {}).flatMap(([path, before]) => {
    const after = now.types?.[path];
    // A list of remarks may fall silent. A list of objects may not, or its members would go unchecked.
    if (!after) return path.endsWith("[]") && before === "string" ? [] : `${path} is gone`;
    const isKept = after.split("|").every((type) => before.split("|").includes(type));
    return isKept ? [] : `${path} was ${before}, and is ${after}`;
  });
  return [...lost, ...changed];
}
