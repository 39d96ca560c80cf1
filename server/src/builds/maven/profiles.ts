import { isInRange } from "../dependency";
import { childrenOf, elementsAt, textAt, type XmlElement } from "../xml";

/** What a profile may wait for. */
export interface Circumstances {
  /** The feature version of the JDK that runs Maven. */
  readonly jdk: number;
  /** The ids that `-P` or the settings name. One with a leading `!` is turned off. */
  readonly named: readonly string[];
  property(name: string): string | undefined;
  exists(file: string): boolean;
}

const OS_FAMILIES: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  win32: ["windows"],
  darwin: ["mac", "unix"],
};

function unlessNegated(wanted: string, holds: (plain: string) => boolean): boolean {
  return wanted.startsWith("!") ? !holds(wanted.slice(1)) : holds(wanted);
}

function holds(condition: XmlElement, circumstances: Circumstances): boolean {
  const [name = "", value, exists, missing, family] = ["name", "value", "exists", "missing", "family"].map((at) =>
    textAt([condition], at),
  );
  switch (condition.name) {
    case "jdk": {
      // Maven compares whole versions, so a JDK with any update lies past `(,17]`.
      const version = `${circumstances.jdk <= 8 ? "1." : ""}${circumstances.jdk}.0.1`;
      return unlessNegated(condition.text.trim(), (wanted) =>
        /^[[(]/.test(wanted) ? isInRange(version, wanted) : version.startsWith(wanted),
      );
    }
    case "property":
      return value
        ? unlessNegated(value, (wanted) => circumstances.property(name.replace(/^!/, "")) === wanted)
        : unlessNegated(name, (wanted) => Boolean(circumstances.property(wanted)));
    case "file":
      return exists ? circumstances.exists(exists) : missing !== undefined && !circumstances.exists(missing);
    case "os": {
      const families = OS_FAMILIES[process.platform] ?? ["unix", process.platform];
      return (
        childrenOf(condition).length === 1 &&
        unlessNegated(family?.toLowerCase() ?? "", (wanted) => families.includes(wanted))
      );
    }
    default:
      return false;
  }
}

/** Those of a pom or of the settings that Maven would apply, the one that wins first. */
export function activeProfilesOf(owner: XmlElement, circumstances: Circumstances): XmlElement[] {
  const isNamed = (profile: XmlElement, sign: string): boolean =>
    circumstances.named.includes(`${sign}${textAt([profile], "id")}`);
  const profiles = elementsAt([owner], "profiles/profile").filter((profile) => !isNamed(profile, "!"));
  const active = profiles.filter((profile) => {
    const conditions = elementsAt([profile], "activation")
      .flatMap(childrenOf)
      .filter(({ name }) => name !== "activeByDefault");
    return isNamed(profile, "") || (conditions.length > 0 && conditions.every((each) => holds(each, circumstances)));
  });
  // In a pom, any other active profile turns those off that are active by default.
  const takesDefaults = active.length === 0 || owner.name === "settings";
  const isDefault = (profile: XmlElement): boolean => textAt([profile], "activation/activeByDefault") === "true";
  return profiles.filter((profile) => active.includes(profile) || (takesDefaults && isDefault(profile))).reverse();
}
