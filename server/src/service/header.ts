import { InputError } from "../errors";
import { decodeWord, type DecodedWord } from "../vm/header/decode-word";
import { agreesWith, jolLabelIn, type JolLabel } from "../vm/header/jol-label";
import { SINCE } from "../vm/hotspot/changes";
import { createProfile } from "../vm/registry";
import type { Profile, ProfileRequest } from "../vm/types";
import type { LayoutService } from "./layout-service";

export interface Header {
  readonly profile: Profile;
  readonly decoded?: DecodedWord;
}

/** A long-term release for each form of the mark word. */
const MARK_WORDS: readonly ProfileRequest[] = [
  ...["hotspot-21", "hotspot-11", "hotspot-25", "hotspot-27"].map((vm) => ({ vm })),
  ...["hotspot-21", "hotspot-11"].map((vm) => ({ vm, bits: 32 as const })),
];

const JOL_MAY_ERR = `JOL 0.17 misreads the words of JDK ${SINCE.compactHeaders} and later: if this is one, choose that VM.`;

/**
 * The header that applies to a file or folder, and what a pasted word means in it. Unless the user chose the VM, a word
 * with JOL's label is read in the form that fits the label. Throws `InputError` for a bad word.
 */
export function headerOf(service: LayoutService, near: string | undefined, word?: string): Header {
  const profile = service.profileFor(near);
  if (word === undefined) return { profile };
  const label = jolLabelIn(word);
  const own = tryDecoding(profile, word);
  if (!label || (own && agreesWith(label, own)))
    return { profile, decoded: own ?? decodeWord(profile.headerFormat, word) };

  const fit = fitting(label, word);
  if (fit && service.originsFor(near).vm.by !== "user") {
    const note = `JOL's label does not fit ${profile.label}, so the word is read as on ${fit.profile.label}. ${JOL_MAY_ERR}`;
    return { profile: fit.profile, decoded: { ...fit.decoded, note } };
  }
  const decoded = own ?? decodeWord(profile.headerFormat, word);
  const differs = `JOL's label says otherwise: ${label.text}.${fit ? ` That fits ${fit.profile.label}.` : ""}`;
  return { profile, decoded: { ...decoded, note: [differs, decoded.note].join(" ").trim() } };
}

function fitting(label: JolLabel, word: string): Required<Header> | undefined {
  for (const profile of MARK_WORDS.map(createProfile)) {
    const decoded = tryDecoding(profile, word);
    if (decoded && agreesWith(label, decoded) && !decoded.note) return { profile, decoded };
  }
  return undefined;
}

function tryDecoding({ headerFormat }: Profile, word: string): DecodedWord | undefined {
  try {
    return decodeWord(headerFormat, word);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
