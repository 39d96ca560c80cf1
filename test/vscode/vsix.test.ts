import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dependencies } from "../../package.json";
import { VSIX } from "../../scripts/paths";
import { sourceOfBuffer } from "../../server/src/classfile/archive";
import { openZip } from "../../server/src/classfile/zip";

describe("the .vsix", () => {
  const archive = () => openZip(sourceOfBuffer(readFileSync(VSIX)));

  it("is under 3 MB", () => {
    assert.ok(readFileSync(VSIX).length < 3_000_000);
  });

  it("holds only what runs or is shown", () => {
    const shipped =
      /^extension\/(dist\/(\w+\.(js|css|txt)|data\/.+)|client\/media\/.+|syntaxes\/.+|docs\/findings\.md|[\w.]+)$/;
    const others = [...archive().names()].filter((name) => !shipped.test(name));
    assert.deepEqual(others.sort(), ["[Content_Types].xml", "extension.vsixmanifest"]);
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
