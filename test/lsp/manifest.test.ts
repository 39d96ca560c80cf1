import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { contributes, icon } from "../../package.json";
import { ROOT } from "../../scripts/paths";
import { RULE_CODES } from "../../server/src/advice/codes";
import { DEFAULT_SETTINGS, readSettings } from "../../server/src/lsp/settings/editor-settings";
import { VMS } from "../../server/src/vm/registry";

const settings = Object.assign({}, ...contributes.configuration.map(({ properties }) => properties));
const names = Object.keys(settings);

describe("package.json", () => {
  it("offers every VM", () => {
    assert.deepEqual([...settings["javaLayout.vm"].enum].sort(), ["auto", ...VMS.map(({ id }) => id)].sort());
  });

  it("has a setting for every finding", () => {
    const codes = names.flatMap((name) => /^javaLayout\.diagnostics\.(.+)/.exec(name)?.[1] ?? []);
    assert.deepEqual(codes.sort(), [...RULE_CODES].sort());
  });

  it("describes every setting", () => {
    assert.deepEqual(
      names.filter((name) => !settings[name].description && !settings[name].markdownDescription),
      [],
    );
  });

  it("has the server's defaults", () => {
    const defaults = names.map((name) => [name.replace("javaLayout.", ""), settings[name].default ?? undefined]);
    const read = readSettings(Object.fromEntries(defaults), ROOT, DEFAULT_SETTINGS, assert.fail);
    assert.deepEqual(JSON.parse(JSON.stringify(read)), { ...DEFAULT_SETTINGS, classpath: [], sourcepath: [] });
  });

  it("names only files and commands that exist", () => {
    const steps = contributes.walkthroughs.flatMap((walkthrough) => walkthrough.steps);
    const paths = [icon, ...contributes.grammars.map(({ path }) => path), ...steps.map(({ media }) => media.markdown)];
    assert.deepEqual(
      paths.filter((path) => !existsSync(join(ROOT, path))),
      [],
    );
    const used = JSON.stringify([contributes.menus, steps]).matchAll(/ommand"?:"?(javaLayout\.\w+)/g);
    const declared = contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      [...used].map(([, command]) => command).filter((command) => !declared.includes(command)),
      [],
    );
  });
});
