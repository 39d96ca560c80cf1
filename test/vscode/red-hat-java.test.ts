import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { writeFiles } from "../lsp/support/files";
import { useWorkbench } from "./support/use-workbench";

/** Has the name and the published API of Red Hat's extension, which is not on npm. Its command changes the class path. */
const STAND_IN = {
  "package.json": JSON.stringify({
    ...{ publisher: "redhat", name: "java", version: "1.0.0", engines: { vscode: "^1.91.0" }, files: ["main.js"] },
    ...{ main: "main.js", activationEvents: ["onLanguage:java"] },
    contributes: { commands: [{ command: "java.upgrade", title: "Upgrade the Library" }] },
  }),
  "main.js": (home: string) => `
    const { commands, workspace, EventEmitter } = require("vscode");
    exports.activate = () => {
      const root = workspace.workspaceFolders[0].uri;
      const updates = new EventEmitter();
      let library = ${JSON.stringify(join(home, "v1"))};
      commands.registerCommand("java.upgrade", () => {
        library = ${JSON.stringify(join(home, "v2"))};
        updates.fire(root);
      });
      return {
        serverReady: async () => true,
        getClasspaths: async () => ({ projectRoot: root.toString(), classpaths: [library], modulepaths: [] }),
        onDidClasspathUpdate: updates.event,
        onDidProjectsImport: new EventEmitter().event,
      };
    };`,
};

describe("with Red Hat's Java extension", () => {
  let home: string;
  const current = useWorkbench(async () => {
    home = mkdtempSync(join(tmpdir(), "layout-red-hat-"));
    for (const [version, fields] of Object.entries({ v1: "a", v2: "a, b" })) {
      writeFiles(home, { "Base.java": `package lib; public class Base { private int ${fields}; }` });
      execFileSync("javac", ["-d", version, "Base.java"], { cwd: home });
    }
    writeFiles(home, { ...STAND_IN, "main.js": STAND_IN["main.js"](home) });
    const packagePath = join(home, "java.vsix");
    await createVSIX({ cwd: home, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
    const files = { "Sub.java": "class Sub extends lib.Base {\n    int n;\n}\n" };
    return { files, open: "Sub.java", extensions: [packagePath] };
  });
  after(() => rmSync(home, { recursive: true, force: true }));

  it("its class path is used, and followed as it changes", async () => {
    await current().line("Sub.java", "int n;«@16 · 4 B").waitFor();
    await current().runCommand("Upgrade the Library");
    await current().line("Sub.java", "int n;«@20 · 4 B").waitFor();
  });
});
