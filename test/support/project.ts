import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Problem } from "../../server/src/disk/problems";
import { LayoutService } from "../../server/src/service/layout-service";
import type { Settings } from "../../server/src/settings";

export type Files = Record<string, string | Uint8Array>;

let scratch: string | undefined;

export function writeFiles(root: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}

/** A new folder with these files in it. It is removed when the tests end. */
export function tempFolder(files: Files = {}) {
  if (scratch === undefined) {
    const made = (scratch = realpathSync.native(mkdtempSync(path.join(tmpdir(), "jlayout-test-"))));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
  }
  const root = mkdtempSync(path.join(scratch, "p"));
  writeFiles(root, files);
  return root;
}

/** A workspace of these files, and a service that hears of every change made through this object. */
export function tempProject(files: Files, settings: Settings | ((root: string) => Settings) = {}) {
  const root = tempFolder(files);
  const problems: Problem[] = [];
  const service = new LayoutService({ onProblem: (problem) => problems.push(problem) });
  service.configure(typeof settings === "function" ? settings(root) : settings, [{ path: root }]);
  const at = (name: string) => path.join(root, name);

  return {
    root,
    service,
    problems,
    path: at,
    write(name: string, content: string | Uint8Array) {
      writeFiles(root, { [name]: content });
      service.filesChanged([at(name)]);
    },
    remove(name: string) {
      rmSync(at(name), { recursive: true, force: true });
      service.filesChanged([at(name)]);
    },
    rename(from: string, to: string) {
      mkdirSync(path.dirname(at(to)), { recursive: true });
      renameSync(at(from), at(to));
      service.filesChanged([at(from), at(to)]);
    },
    /** The class of that binary name in the file, or its first. */
    layout(name: string, className?: string) {
      const { classes } = service.layoutsOf(at(name));
      const found = classes.find((each) => className === undefined || each.name === className);
      assert.ok(found, `${name} has no class ${className ?? "at all"}`);
      return found;
    },
  };
}

/** A workspace that is a copy of a folder of test/fixtures/builds, with more files. */
export function sampleProject(name: string, files: Files = {}, settings: Settings = {}) {
  const project = tempProject({}, settings);
  cpSync(path.join(__dirname, "../fixtures/builds", name), project.root, { recursive: true });
  writeFiles(project.root, files);
  return project;
}
