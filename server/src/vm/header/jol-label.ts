import type { DecodedWord } from "./decode-word";

/** What JOL printed in brackets after a mark word. */
export interface JolLabel {
  readonly text: string;
  readonly state: string;
  readonly hash?: number;
  readonly age?: number;
}

const STATES: Readonly<Record<string, string>> = {
  "non-biasable": "unlocked",
  hash: "unlocked",
  biasable: "biasable",
  biased: "biased",
  "thin lock": "locked",
  "fat lock": "monitor",
  marked: "marked",
};
const LABEL = new RegExp(String.raw`\(((${Object.keys(STATES).join("|")})[:;][^()]*)\)`);

export function jolLabelIn(pasted: string): JolLabel | undefined {
  const [, text = "", start = ""] = LABEL.exec(pasted) ?? [];
  const state = STATES[start];
  const numberAfter = (name: string): number | undefined => {
    const digits = new RegExp(`${name}: (0x[\\da-f]+|\\d+)`, "i").exec(text)?.[1];
    return digits === undefined ? undefined : Number(digits);
  };
  return state === undefined ? undefined : { text, state, hash: numberAfter("hash"), age: numberAfter("age") };
}

export function agreesWith({ state, hash, age }: JolLabel, decoded: DecodedWord): boolean {
  return (
    state === decoded.state && (age ?? decoded.age) === decoded.age && (state !== "unlocked" || hash === decoded.hash)
  );
}
