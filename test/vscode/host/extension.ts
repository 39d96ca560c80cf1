import assert from "node:assert/strict";
import * as vscode from "vscode";
import { contributes } from "../../../package.json";
import { eventually } from "../support/eventually";

const { commands, languages, window, workspace, Position, Range, Uri, WorkspaceEdit } = vscode;

const uriOf = (path: string) => Uri.joinPath(workspace.workspaceFolders![0].uri, path);
const source = (name: string) => uriOf(`src/shop/${name}.java`);
const run = (name: string, ...args: unknown[]) => commands.executeCommand(`javaLayout.${name}`, ...args);
const settings = () => workspace.getConfiguration("javaLayout");

async function labelsOf(uri: vscode.Uri) {
  const { lineCount } = await workspace.openTextDocument(uri);
  const range = new Range(0, 0, lineCount, 0);
  const hints = await commands.executeCommand<vscode.InlayHint[]>("vscode.executeInlayHintProvider", uri, range);
  return hints.map(({ label }) => label);
}

const hintsBecome = (uri: vscode.Uri, expected: string[]) =>
  eventually(async () => assert.deepEqual(await labelsOf(uri), expected));

const reportMatches = (title: string, expected: RegExp) =>
  eventually(() => {
    const report = window.visibleTextEditors.find(({ document }) => document.uri.path.includes(title))?.document;
    assert.equal(report?.languageId, "java-layout");
    assert.match(report.getText(), expected);
  });

const ORDER = ["24 B (4 B padding)", "@16 · 4 B"];

export function defineTests() {
  describe("the extension", () => {
    beforeEach(() => window.showTextDocument(source("Order"), { viewColumn: vscode.ViewColumn.One }));

    it("starts with a Java file, and shows hints", () => hintsBecome(source("Order"), ORDER));

    it("has every command that it declares", async () => {
      const registered = await commands.getCommands();
      assert.deepEqual(
        contributes.commands.filter(({ command }) => !registered.includes(command)),
        [],
      );
    });

    it("shows a hover", async () => {
      const [hover] = await commands.executeCommand<vscode.Hover[]>(
        "vscode.executeHoverProvider",
        source("Order"),
        new Position(2, 10),
      );
      assert.match((hover.contents[0] as vscode.MarkdownString).value, /Order\.customer.*offset 16/);
    });

    it("warns of a hole, unless that finding is off", async () => {
      const holes = () =>
        languages.getDiagnostics(source("Holey")).filter(({ code }) => JSON.stringify(code).includes("padding-hole"));
      await window.showTextDocument(source("Holey"));
      await eventually(() =>
        assert.deepEqual(
          holes().map(({ severity }) => severity),
          [vscode.DiagnosticSeverity.Warning],
        ),
      );
      await run("turnOffFinding", "padding-hole", source("Holey").toString());
      await eventually(() => assert.deepEqual(holes(), []));
      const { globalValue, workspaceValue } = settings().inspect("diagnostics.padding-hole")!;
      assert.deepEqual([globalValue, workspaceValue], ["off", undefined]);
      await settings().update("diagnostics.padding-hole", undefined, true);
    });

    it("follows the word size and compressed references, and changes no setting", async () => {
      await run("use32Bit");
      await hintsBecome(source("Order"), ["16 B", "@12 · 4 B"]);
      await run("switchWordSize");
      await hintsBecome(source("Order"), ORDER);
      await run("toggleCompressedReferences");
      await hintsBecome(source("Order"), ["24 B", "@16 · 8 B"]);
      await run("toggleCompressedReferences");
      await hintsBecome(source("Order"), ORDER);
      await run("use32Bit");
      await hintsBecome(source("Order"), ["16 B", "@12 · 4 B"]);
      assert.equal(settings().get("wordSize"), "auto");
      await run("resetWhatIf");
      await hintsBecome(source("Order"), ORDER);
    });

    it("follows unsaved edits of a superclass, in the hints and in the text report", async () => {
      await run("showLayoutAsText");
      await reportMatches("Order layout", /16 +4 +Object +Order\.customer/);
      const entity = await window.showTextDocument(source("Entity"), { viewColumn: vscode.ViewColumn.One });
      await entity.edit((edit) => edit.insert(new Position(2, 0), "int version;"));
      await hintsBecome(source("Order"), ["24 B", "@20 · 4 B"]);
      await reportMatches("Order layout", /20 +4 +Object +Order\.customer/);
      await commands.executeCommand("workbench.action.files.revert");
      await hintsBecome(source("Order"), ORDER);
    });

    it("follows files that are created and deleted", async () => {
      const untitled = await workspace.openTextDocument({ language: "java", content: "class A extends late.Late {}" });
      await hintsBecome(untitled.uri, ["size unknown · missing Late"]);
      await workspace.fs.writeFile(
        uriOf("src/late/Late.java"),
        Buffer.from("package late; public class Late { int n; }"),
      );
      await hintsBecome(untitled.uri, ["16 B"]);
      const edit = new WorkspaceEdit();
      edit.deleteFile(uriOf("src/late"), { recursive: true });
      await workspace.applyEdit(edit);
      await hintsBecome(untitled.uri, ["size unknown · missing Late"]);
    });

    it("reads closed files in the editor's encoding", async () => {
      await workspace.getConfiguration("files", { languageId: "java" }).update("encoding", "shiftjis", false, true);
      // The second byte of this name is a backslash in ASCII.
      const bytes = Buffer.from("package jp; public class Hyou { int \x95\x5c; }", "latin1");
      await workspace.fs.writeFile(uriOf("src/jp/Hyou.java"), bytes);
      const { uri } = await workspace.openTextDocument({ language: "java", content: "class B extends jp.Hyou {}" });
      await run("showLayoutAsText", uri);
      await reportMatches("Untitled", /Hyou\.表/);
    });

    it("ranks a heap histogram and counts instances in the hints, across a restart, until it is cleared", async () => {
      const counted = ["24 B (4 B padding) · 1.5M instances, 36 MB", "@16 · 4 B"];
      await run("loadHeapHistogram", undefined, uriOf("heap.txt"));
      await run("showHeapReport");
      await reportMatches("heap ranking", /shop\.Order/);
      await hintsBecome(source("Order"), counted);
      await run("restartServer");
      await hintsBecome(source("Order"), counted);
      await run("clearHeapHistogram");
      await hintsBecome(source("Order"), ORDER);
    });
  });
}
