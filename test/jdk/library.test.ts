import { findRuntimes } from "jdk-utils";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { readInstalledClasses } from "../../server/src/lookup/jdk/installed-classes";
import { findJdk } from "../../server/src/verify/find-jdk";
import { isWrittenClass } from "../../server/src/classfile/compiled-class";
import { jsonOf } from "../cli/run";
import { sourceArchiveOf } from "../conformance/java-base";
import { unpackSources } from "../conformance/suite";
import { tempFolder } from "../support/project";

describe("a real JDK's library", () => {
  it("loses no class of java.util when shown from source", async () => {
    const runtimes = await findRuntimes({ withVersion: true });
    const home = runtimes.find(({ homedir, version }) => version!.major >= 17 && sourceArchiveOf(homedir))?.homedir;
    assert.ok(home, "This test needs a JDK 17 or later with its lib/src.zip.");
    const root = tempFolder();
    unpackSources(sourceArchiveOf(home)!, root, (name) => name.startsWith("java.base/java/util/"));
    const installed = readInstalledClasses(home);
    const shipped = installed
      .classNames()
      .filter((name) => /^java\.util\.(?!logging|prefs)/.test(name) && isWrittenClass(installed.find(name)!));

    const { classes } = jsonOf(root, "show", ".", "--vm", `hotspot-${installed.version}`);
    const shown = new Set(classes.map(({ name }) => name));
    assert.ok(shipped.length > 1000);
    assert.deepEqual(
      shipped.filter((name) => !shown.has(name)),
      [],
    );
  });

  for (const [level, method] of [
    [1, "shared strings"],
    [2, "zip"],
  ]) {
    it(`is read from an image that jlink compressed with ${method}`, async () => {
      const { home } = await findJdk({ oldest: 17 });
      const link = (...options: string[]) => {
        const output = join(tempFolder(), "image");
        execFileSync(join(home, "bin", "jlink"), ["--add-modules", "java.base", "--output", output, ...options], {
          stdio: "pipe",
        });
        return readInstalledClasses(output);
      };
      const [plain, compressed] = [readInstalledClasses(home), link(`--compress=${level}`)];
      // jlink writes some classes of these packages anew for each image.
      const names = compressed
        .classNames()
        .filter((name) => !/^(jdk\.internal\.module|java\.lang\.invoke)\./.test(name));
      assert.ok(names.length > 5000);
      for (const name of names) assert.deepEqual(compressed.find(name), plain.find(name) ?? "absent", name);
    });
  }
});
