import assert from "node:assert/strict";
import { join } from "node:path";
import { ACC_STATIC } from "../../../server/src/classfile/compiled-class";
import { InputError } from "../../../server/src/errors";
import { installedJdk, packagedJdk } from "../../../server/src/lookup/jdk/load-jdk";
import { jimage, zip } from "../../support/archives";
import { classFile, moduleInfo } from "../../support/class-files";
import { tempFolder } from "../../support/project";

const VERSIONS = [8, 11, 17, 21, 25, 26, 27, 28];
const instanceFields = (version: number, name: string) =>
  packagedJdk(version)
    .find(name)
    ?.fields.filter(({ access }) => !(access & ACC_STATIC));

describe("the packaged JDK tables", () => {
  it("has one for each measured version, and else gives the nearest", () => {
    assert.deepEqual(
      VERSIONS.map((version) => packagedJdk(version).version),
      VERSIONS,
    );
    assert.deepEqual(
      [7, 9, 13, 16, 19, 24, 30].map((version) => packagedJdk(version).version),
      [8, 8, 11, 17, 17, 25, 28],
    );
  });

  it("holds private fields as each version has them", () => {
    const names = (version: number) => instanceFields(version, "java.lang.Enum")?.map(({ name }) => name);
    assert.deepEqual(
      [names(17), names(21)],
      [
        ["name", "ordinal"],
        ["name", "ordinal", "hash"],
      ],
    );
    assert.equal(instanceFields(8, "java.lang.String")?.[0]?.type, "char[]");
    assert.equal(instanceFields(11, "java.lang.String")?.[0]?.type, "byte[]");
    assert.equal(packagedJdk(11).find("java.lang.Record"), undefined);
  });

  it("holds the JDK's own @Contended, and which loader makes it count", () => {
    const seed = instanceFields(17, "java.lang.Thread")?.find(({ name }) => name === "threadLocalRandomSeed");
    assert.equal(seed?.contendedGroup, "tlr");
    assert.equal(packagedJdk(8).find("java.util.concurrent.atomic.Striped64$Cell")?.contended, true);
    const packages = ["java.util", "java.sql", "com.sun.source.tree", "com.example"];
    assert.deepEqual(
      packages.map((name) => packagedJdk(21).isPrivileged(name)),
      [true, true, false, false],
    );
    assert.equal(packagedJdk(8).isPrivileged("java.util"), true);
  });

  it("holds what the VM injects, with native words marked", () => {
    const kinds = (version: number, name: string) =>
      packagedJdk(version)
        .injectedFields(name)
        .map(({ kind }) => kind);
    assert.deepEqual(kinds(25, "java.lang.Thread"), ["word", "int", "boolean", "short"]);
    assert.deepEqual(kinds(17, "java.lang.Thread"), []);
    assert.deepEqual(kinds(17, "java.lang.String"), ["byte"]);
    for (const version of VERSIONS) assert.deepEqual(kinds(version, "java.lang.ClassLoader"), ["word"]);
  });

  it("holds what name resolution needs", () => {
    const jdk = packagedJdk(25);
    const map = jdk.find("java.util.Map");
    assert.deepEqual(
      map?.memberTypes.map(({ name }) => name),
      ["java.util.Map$Entry"],
    );
    assert.ok(map?.methods.some((m) => m.name === "size" && m.parameterTypes.length === 0 && m.returnType === "int"));
    assert.equal(jdk.find("java.lang.Integer")?.fields.find(({ name }) => name === "MAX_VALUE")?.isConstant, true);
    assert.ok(jdk.packagesOfModule("java.sql").includes("java.util.logging"));
    assert.ok(!jdk.packagesOfModule("java.base").includes("jdk.internal.misc"));
    assert.deepEqual(jdk.packagesOfModule("no.such.module"), []);
  });

  it("holds every ancestor of a class outside java.base", () => {
    for (const version of VERSIONS) {
      const chain = ["javax.swing.JButton"];
      for (const name of chain) chain.push(...[packagedJdk(version).find(name)!.superclass ?? []].flat());
      assert.deepEqual([chain.length, chain.at(-1)], [6, "java.lang.Object"]);
    }
  });
});

describe("an installed JDK", () => {
  const classes = (prefix: string, release: number) => ({
    [`${prefix}java/lang/Object.class`]: classFile("java.lang.Object", { release }),
    [`${prefix}java/lang/Vendor.class`]: classFile("java.lang.Vendor", { release, fields: [["own", "J", 2]] }),
    ...(release > 8 && { [`${prefix}module-info.class`]: moduleInfo("java.base", ["java.lang"]) }),
  });
  const HOMES = [
    ["jre/lib/rt.jar", zip(classes("", 8)), 8, 8],
    ["lib/rt.jar", zip(classes("", 8)), 8, 8],
    ["jmods/java.base.jmod", zip(classes("classes/", 19)), 19, 17],
    ["lib/modules", jimage(classes("java.base/", 21), true), 21, 21],
    ["Contents/Home/lib/modules", jimage(classes("java.base/", 29)), 29, 28],
  ] as const;
  for (const [file, bytes, version, injectedFieldsVersion] of HOMES) {
    it(`is read from ${file} alone`, () => {
      const jdk = installedJdk(tempFolder({ [file]: bytes }));
      assert.deepEqual([jdk.version, jdk.injectedFieldsVersion], [version, injectedFieldsVersion]);
      assert.equal(jdk.find("java.lang.Vendor")?.fields[0]?.name, "own");
      assert.deepEqual([jdk.isPrivileged("java.lang"), jdk.ownsPackage("java.util")], [true, false]);
      assert.deepEqual(jdk.packagesOfModule("java.base"), version > 8 ? ["java.lang"] : []);
    });
  }

  it("is refused with a message that names the folder or the damaged file", () => {
    const naming = (text: string) => (error: unknown) => error instanceof InputError && error.message.includes(text);
    const empty = tempFolder();
    assert.throws(() => installedJdk(empty), naming(`${empty} is not a JDK`));
    const cut = tempFolder({ "lib/modules": jimage(classes("java.base/", 21)).subarray(0, 60) });
    assert.throws(() => installedJdk(cut), naming(`Cannot read ${join(cut, "lib", "modules")}`));
  });
});
