import type { SourceUnit, TypeDeclaration } from "../../java/declarations";

const MAPPER = /\b(?:persistence|hibernate|jackson|gson|moshi|xml\.bind|json\.bind|fastjson2?|androidx\.room)\b/;

/** Whether JPA, Jackson or the like may map the class, which makes its fields a stored or sent format. */
export function isMapped({ imports }: SourceUnit, { methods }: TypeDeclaration): boolean {
  return [...imports, ...methods.flatMap(({ annotations }) => annotations)].some(({ name }) => MAPPER.test(name));
}
