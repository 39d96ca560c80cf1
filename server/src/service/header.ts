import { decodeWord, type DecodedWord } from "../vm/header/decode-word";
import type { Profile } from "../vm/types";
import type { LayoutService } from "./layout-service";

export interface Header {
  readonly profile: Profile;
  readonly decoded?: DecodedWord;
}

/** The header that applies to a file or folder, and what a pasted word means in it. Throws `InputError` for a bad word. */
export function headerOf(service: LayoutService, near: string | undefined, word?: string): Header {
  const profile = service.profileFor(near);
  return { profile, decoded: word === undefined ? undefined : decodeWord(profile.headerFormat, word) };
}
