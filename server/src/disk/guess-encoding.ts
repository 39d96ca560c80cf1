import { decodeAs } from "./encodings";

const WESTERN = /^[À-ÿŠŒŽšœžŸ©®°±²³µ§«»¡¿ªº‘’“”„–—…•€£¥™\u00a0]{1,3}$/;
const EAST_ASIAN = /^[\u2010-\u2312\u25a0-\u266f\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]+$/;
const RUN_OUTSIDE_ASCII = /[^\0-\x7f]+/g;
/** Enough to judge by, and it bounds the time spent on a large file. */
const SAMPLE_BYTES = 256 * 1024;

/** The share of the text outside ASCII that looks like writing in that script. */
function plausibility(text: string, looksRight: (run: string, touchesLetter: boolean) => boolean): number {
  let good = 0;
  let all = 0;
  for (const { 0: run, index } of text.matchAll(RUN_OUTSIDE_ASCII)) {
    const neighbours = text.charAt(index - 1) + text.charAt(index + run.length);
    if (looksRight(run, /[a-z]/i.test(neighbours))) good += run.length;
    all += run.length;
  }
  return all === 0 ? 0 : good / all;
}

/** Two accented letters, or one and its neighbour, often decode as one ideograph in the middle of a word. */
function looksEastAsian(run: string, touchesLetter: boolean): boolean {
  return EAST_ASIAN.test(run) && (run.length > 1 || !touchesLetter);
}

/** Western letters stand in words, and symbols alone. */
function looksWestern(run: string, touchesLetter: boolean): boolean {
  return WESTERN.test(run) && (run.length === 1 || touchesLetter);
}

/** UTF-8 with a few stray bytes, else the likeliest of three legacy encodings that Java sources are often saved in. */
export function guessEncoding(whole: Buffer): string {
  const start = whole.findIndex((byte) => byte >= 0x80);
  const bytes = whole.subarray(Math.max(start - 1, 0), start + SAMPLE_BYTES);
  const outsideAscii = bytes.toString("utf8").match(/[^\0-\x7f]/g) ?? [];
  if (outsideAscii.filter((character) => character === "\ufffd").length * 3 <= outsideAscii.length) return "utf-8";

  // Everyday Chinese keeps to bytes from A1. Japanese read as GBK gives valid but rare ideographs, below that.
  const high = bytes.filter((byte) => byte >= 0x80);
  const everyday = high.filter((byte) => byte >= 0xa1).length / high.length;
  const scores: [string, number][] = [
    ["windows-1252", plausibility(decodeAs(bytes, "windows-1252"), looksWestern)],
    ["gbk", plausibility(decodeAs(bytes, "gbk"), looksEastAsian) * everyday],
    ["shift_jis", plausibility(decodeAs(bytes, "shift_jis"), looksEastAsian)],
  ];
  return scores.reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}
