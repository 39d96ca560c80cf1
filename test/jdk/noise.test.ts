import assert from "node:assert/strict";
import { advise } from "../../server/src/advice/advise";
import { isAtLeast } from "../../server/src/advice/codes";
import { DEFAULT_ADVICE } from "../../server/src/advice/finding";
import { readInstalledClasses } from "../../server/src/lookup/jdk/installed-classes";
import { packageOf } from "../../server/src/lookup/jdk/jdk-classes";
import { findJdk } from "../../server/src/verify/find-jdk";
import { LayoutService } from "../../server/src/service/layout-service";

describe("default settings on hotspot-25", () => {
  // Compiled classes stand in for the sources, which not every JDK has.
  it("warn of at most 3% of java.base's classes", async () => {
    const { home } = await findJdk({ preferred: 25, oldest: 17 });
    const installed = readInstalledClasses(home);
    const packages = new Set(installed.modules().find(({ name }) => name === "java.base")?.packages);
    const service = new LayoutService({ settings: { vm: "hotspot-25", jdk: home } });
    const names = installed.classNames().filter((name) => packages.has(packageOf(name)));
    const classes = names.flatMap((name) => service.layoutOfClass(name) ?? []);
    const findings = advise(
      { file: "", profile: service.profileFor(), release: 25, generated: false, classes },
      DEFAULT_ADVICE,
    );
    const warned = new Set(
      findings.filter(({ severity }) => isAtLeast(severity, "warning")).map(({ className }) => className),
    );
    assert.ok(classes.length > 5000 && warned.size > 0);
    assert.ok(warned.size <= 0.03 * classes.length, `${warned.size} of ${classes.length} classes`);
  });
});
