import assert from "node:assert/strict";
import { encodingNamed } from "../../../server/src/disk/encodings";
import { outlineOf } from "../../../server/src/disk/outline";
import { tempProject } from "../../support/project";
import { pom, properties } from "../../support/project-builds";

const source = (name: string) => `class A { int ${name}; }`;
const withBytes = (hex: string) => Buffer.from(source(Buffer.from(hex, "hex").toString("latin1")), "latin1");
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const LEGACY = [
  ["windows-1252", "größe", "6772f6df65"],
  ["windows-1252", "cœur", "639c7572"],
  // The second byte of 表 is a backslash, and that of 本 an opening brace.
  ["Shift_JIS", "表本のサイズ", "955c967b82cc835483438359"],
  ["Shift_JIS", "名前", "96bc914f"],
  ["GBK", "名称", "c3fbb3c6"],
];

function read(bytes, settings = {}, files = {}) {
  const project = tempProject({ "A.java": bytes, ...files }, settings);
  const { unit } = project.service.layoutsOf(project.path("A.java"));
  return { text: unit.text, messages: project.problems.map(({ message }) => message) };
}

describe("decoding", () => {
  const text = source("größe𝒳");
  const unicode = {
    "UTF-8": Buffer.from(text),
    "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
    "UTF-16LE": utf16(text),
    "UTF-16LE with a mark": utf16(`\ufeff${text}`),
    "UTF-16BE": utf16(text).swap16(),
    "UTF-16BE with a mark": utf16(`\ufeff${text}`).swap16(),
  };
  for (const [name, bytes] of Object.entries(unicode)) {
    it(`knows ${name} by itself`, () => assert.deepEqual(read(bytes), { text, messages: [] }));
  }

  for (const [encoding, name, hex] of LEGACY) {
    const expected = { text: source(name), messages: [] };
    it(`reads ${name} in ${encoding} by the flag, the build file or the editor`, () => {
      const build = (named) => ({ "pom.xml": pom("g:a:1", properties({ "project.build.sourceEncoding": named })) });
      assert.deepEqual(read(withBytes(hex), { encoding }, build("KOI8-R")), expected);
      assert.deepEqual(read(withBytes(hex), { editorEncoding: "koi8r" }, build(encoding)), expected);
      assert.deepEqual(read(withBytes(hex), { editorEncoding: encoding }), expected);
    });

    it(`guesses ${name} in ${encoding}, and says that it did`, () => {
      const guessed = read(withBytes(hex));
      assert.equal(guessed.text, source(name));
      assert.match(
        guessed.messages.join("\n"),
        new RegExp(`^[^\n]*A\\.java is not UTF-8 .* read as ${encoding}.*--encoding[^\n]*$`, "i"),
      );
    });
  }

  it("is quiet about a guess that only touches comments", () => {
    assert.deepEqual(read(Buffer.from("// Jürgen\nclass A {}", "latin1")).messages, []);
  });

  it("keeps to UTF-8 despite a stray byte", () => {
    assert.equal(read(Buffer.concat([Buffer.from(`${text} // caf`), Buffer.of(0xe9)])).text, `${text} // caf\ufffd`);
  });

  it("says when a file is not in the encoding named for it", () => {
    assert.match(read(withBytes("6772f6df65"), { encoding: "UTF-8" }).messages[0], /A\.java is not valid UTF-8/);
  });

  it("refuses what is not text", () => {
    assert.match(read(Buffer.alloc(100)).messages[0], /A\.java: it is not text/);
  });

  it("knows Java's and VS Code's names", () => {
    const names = [
      "Cp1252",
      "windows1252",
      "MS932",
      "shiftjis",
      "utf8bom",
      "ISO8859_15",
      "EUC_JP",
      "gb2312",
      "klingon",
    ];
    const standard = [
      "windows-1252",
      "windows-1252",
      "shift_jis",
      "shift_jis",
      "utf-8",
      "iso-8859-15",
      "euc-jp",
      "gbk",
      undefined,
    ];
    assert.deepEqual(names.map(encodingNamed), standard);
  });
});

describe("an outline", () => {
  it("has the top-level types, and nothing from comments, literals or bodies", () => {
    const text = String.raw`/* package no; */ package a . b; // class No
      @Uses(value = { X.class }, of = Y.class) public class \u0041<T> { class Inner {} char c = '{', q = '\''; String s = "\"{", t = """
        { \""" \\"""; }
      enum E {} record R(int a) {} @interface N {}`;
    assert.deepEqual(outlineOf(text), { packageName: "a.b", names: ["a.b.A", "a.b.E", "a.b.R", "a.b.N"] });
  });
});
