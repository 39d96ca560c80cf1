import { kindOfType } from "../vm/placement";
import type { ArrayLayout, Profile } from "../vm/types";
import type { LayoutService } from "./layout-service";

export interface LaidOutArray {
  /** Of the elements, as the user wrote it. */
  readonly type: string;
  readonly array: ArrayLayout;
  readonly profile: Profile;
}

/** An array on the profile that applies to a file or folder. */
export function arrayOf(service: LayoutService, near: string | undefined, type: string, length: number): LaidOutArray {
  const profile = service.profileFor(near);
  return { type, profile, array: profile.layOutArray(kindOfType(type), length) };
}
