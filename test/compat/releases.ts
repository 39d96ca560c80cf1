import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { breaks, type Observations } from "./observation";

/** Holds a folder for each release, which record.ts wrote from that release's own build. */
export const RELEASES = join(__dirname, "releases");

export const releasedVersions = () => readdirSync(RELEASES);
export const recordOf = (version: string, part: string) =>
  readFileSync(join(RELEASES, version, `${part}.json`), "utf8");

/** Defines a test for each topic that a release recorded of this part. */
export function holdToReleases(part: string, observe: () => Promise<Observations>): void {
  describe(`compatibility of the ${part}`, () => {
    let now: Observations;
    before(async () => (now = await observe()));
    for (const version of releasedVersions()) {
      for (const [topic, released] of Object.entries(JSON.parse(recordOf(version, part)) as Observations)) {
        it(`keeps to ${version} in ${topic}`, () => assert.deepEqual(breaks(released, now[topic]), []));
      }
    }
  });
}
