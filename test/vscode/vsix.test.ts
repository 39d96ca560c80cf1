import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { contributes, dependencies } from "../../package.json";
import { VSIX } from "../../scripts/paths";
import { sourceOfBuffer } from "../../server/src/classfile/archive";
import { openZip } from "../../server/src/classfile/zip";

const withoutCode = (markdown: string) => markdown.replace(/^```[^]*?^```/gm, "");

/** The targets of a page's links and pictures that are not on the web. */
const localLinks = (markdown: string) =>
  [...withoutCode(markdown).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, target]) => target);

const anchors = (markdown: string) =>
  [...withoutCode(markdown).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

describe("the .vsix", () => {
  let opened: ReturnType<typeof openZip>;
  const archive = () => (opened ??= openZip(sourceOfBuffer(readFileSync(VSIX))));
  const textOf = (name: string) => String(archive().read(name) ?? assert.fail(`${name} is not shipped`));
  const manualPages = () => [...archive().names()].filter((name) => /^extension\/docs\/.+\.md$/.test(name));
  const linksOf = (page: string) =>
    localLinks(textOf(page)).map((link) => {
      const [path, anchor] = link.split("#");
      return { page, target: path ? posix.join(posix.dirname(page), path) : page, anchor };
    });

  it("is under 3 MB", () => {
    assert.ok(readFileSync(VSIX).length < 3_000_000);
  });

  it("holds only what runs or is shown", () => {
    const shipped =
      /^extension\/(dist\/([\w-]+\.(js|css|txt)|data\/.+)|client\/media\/.+|syntaxes\/.+|docs\/.+|[\w.]+)$/;
    const others = [...archive().names()].filter((name) => !shipped.test(name));
    assert.deepEqual(others.sort(), ["[Content_Types].xml", "extension.vsixmanifest"]);
  });

  it("has a page that needs no clone, link or picture, and names only commands that exist", () => {
    const page = textOf("extension/readme.md");
    assert.doesNotMatch(page, /npm (start|test)/);
    assert.deepEqual(localLinks(page + textOf("extension/changelog.md")), []);
    const named = [...page.matchAll(/\*\*(?:Java Layout: )?([^*]+)\*\*/g)].map(([, title]) => title);
    assert.ok(named.includes("Open the Manual"));
    assert.deepEqual(
      named.filter((name) => !contributes.commands.some(({ title }) => title === name)),
      [],
    );
  });

  it("holds all that the manual's links and pictures lead to", () => {
    const names = new Set(archive().names());
    const broken = manualPages()
      .flatMap(linksOf)
      .filter(({ target, anchor }) => !names.has(target) || (anchor && !anchors(textOf(target)).includes(anchor)));
    assert.deepEqual(broken, []);
  });

  it("leads from the manual's contents to every page", () => {
    const reached = new Set(["extension/docs/contents.md"]);
    for (const page of reached) for (const { target } of linksOf(page)) if (target.endsWith(".md")) reached.add(target);
    assert.deepEqual(
      manualPages().filter((page) => !reached.has(page)),
      [],
    );
  });

  it("carries the licences of the libraries in it", () => {
    const notices = String(archive().read("extension/dist/ThirdPartyNotices.txt"));
    assert.deepEqual(
      Object.keys(dependencies).filter((name) => !notices.includes(`\n${name} `)),
      [],
    );
    assert.match(notices, /Apache License/);
  });
});
