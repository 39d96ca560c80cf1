import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "../support/project";
import { observeCommand, run } from "./probes/command";
import { observeManifest } from "./probes/manifest";
import { FILES, MORE_FIELDS } from "./probes/project";
import { observeServer } from "./probes/server";
import { holdToReleases, recordOf, releasedVersions } from "./releases";

holdToReleases("command", observeCommand);
holdToReleases("manifest", observeManifest);
holdToReleases("server", observeServer);

for (const version of releasedVersions()) {
  describe(`a baseline written by ${version}`, () => {
    const baseline = recordOf(version, "baseline");
    const entriesOf = (text: string) => {
      const { vm, classes } = JSON.parse(text);
      return classes.map((entry) => ({ vm, ...entry }));
    };
    const released = entriesOf(baseline);

    async function check(moreFields: string, ...args: string[]) {
      const sources = Object.entries(FILES).map(([path, text]) => [path, text.replaceAll(MORE_FIELDS, moreFields)]);
      const folder = tempFolder({ ...Object.fromEntries(sources), "baseline.json": baseline });
      const flags = ["--baseline", "baseline.json", "--severity", "size-budget=off", "--format", "json"];
      const { status, stdout, stderr } = await run(folder, ["check", ...args, ...flags]);
      assert.ok(stdout, stderr);
      const grown = JSON.parse(stdout).findings.flatMap((it) => (it.code === "size-growth" ? it.class : []));
      return { status, grown: grown.sort(), file: readFileSync(join(folder, "baseline.json"), "utf8") };
    }

    it("passes the classes that it was written for, and is left as it is", async () => {
      assert.deepEqual(await check("", "app", "legacy"), { status: 0, grown: [], file: baseline });
    });

    it("catches the growth of every one of them", async () => {
      const grown = released.map(({ name }) => name).sort();
      assert.deepEqual(await check("long more;", "app", "legacy"), { status: 1, grown, file: baseline });
    });

    it("keeps its other entries when a part is updated", async () => {
      const { status, file } = await check("long more;", "legacy", "--update-baseline");
      const ofApp = (entries) =>
        entries.flatMap(({ name, size, fields, file, at, vm }) =>
          file.startsWith("app/") ? { name, size, fields, file, at, vm: vm.id } : [],
        );
      assert.notEqual(file, baseline);
      assert.deepEqual([status, ofApp(entriesOf(file))], [0, ofApp(released)]);
    });
  });
}
