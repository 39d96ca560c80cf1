import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { ExpansionBudget } from "../../../server/src/classfile/archive";
import { LIMITS } from "../../../server/src/limits";
import { openContainer } from "../../../server/src/disk/containers/open-container";
import { zip } from "../../support/archives";
import { classFile, moduleInfo, throwing } from "../../support/class-files";
import { tempFolder, type Files } from "../../support/project";

const withField = (name: string, field: string) => classFile(name, { fields: [[field, "I"]] });
const CLASSES = { "p/A.class": withField("p.A", "base"), "p/A$B.class": classFile("p.A$B") };
const under = (prefix: string) =>
  Object.fromEntries(Object.entries(CLASSES).map(([name, bytes]) => [prefix + name, bytes]));

function open(files: Files, path = Object.keys(files)[0]!, release = 21) {
  const root = tempFolder(files);
  const problems: string[] = [];
  const onProblem = (message: string) => problems.push(message.replace(root, "").replaceAll("\\", "/"));
  const container = openContainer(join(root, path), { release, onProblem });
  return { root, problems, find: container.find, names: () => [...container.all()].map(({ name }) => name).sort() };
}

describe("class containers", () => {
  const KINDS: Record<string, Buffer> = {
    "plain.jar": zip({
      ...CLASSES,
      "module-info.class": moduleInfo("m", []),
      "p/package-info.class": "",
      "p/a.txt": "",
    }),
    "large.jar": zip(CLASSES, { zip64: true, comment: "made by a test" }),
    "executable.jar": Buffer.concat([Buffer.from("#!/bin/sh\n"), zip(under("BOOT-INF/classes/"), { stored: true })]),
    "web.war": zip(under("WEB-INF/classes/")),
    "m.jmod": Buffer.concat([Buffer.from("JM\x01\x00"), zip(under("classes/"))]),
    "lib.aar": zip({
      "classes.jar": zip({ "p/A.class": CLASSES["p/A.class"] }),
      "libs/more.jar": zip({ "p/A$B.class": CLASSES["p/A$B.class"] }),
      "lint.jar": zip({ "Lint.class": classFile("Lint") }),
    }),
  };
  for (const [file, bytes] of Object.entries(KINDS)) {
    it(`finds and lists the classes of ${file}`, () => {
      const { find, names, problems } = open({ [file]: bytes });
      assert.equal(find("p.A")?.fields[0]?.name, "base");
      assert.equal(find("p.Absent"), undefined);
      assert.deepEqual([names(), problems], [["p.A", "p.A$B"], []]);
    });
  }

  it("walks a folder, through a looping link too, and does not take a misplaced class for another", () => {
    const { root, find, names } = open({ ...CLASSES, "q/C.class": classFile("r.C") }, ".");
    symlinkSync(root, join(root, "p", "loop"), "junction");
    assert.deepEqual(names(), ["p.A", "p.A$B", "r.C"]);
    assert.deepEqual([find("p.A$B")?.name, find("q.C")], ["p.A$B", undefined]);
  });

  it("lists one class file, and finds its relatives", () => {
    const { find, names } = open({ ...CLASSES, "q/Base.class": classFile("q.Base") });
    assert.deepEqual([names(), find("q.Base")?.name], [["p.A"], "q.Base"]);
  });

  it("takes from a multi-release jar the newest version that the VM can run", () => {
    const entries = {
      ...CLASSES,
      "META-INF/versions/11/p/A.class": withField("p.A", "eleven"),
      "META-INF/versions/21/p/A.class": withField("p.A", "twentyOne"),
      "META-INF/versions/21/p/New.class": classFile("p.New"),
    };
    const jar = {
      "a.jar": zip({ ...entries, "META-INF/MANIFEST.MF": "Manifest-Version: 1.0\r\nMulti-Release: true\r\n" }),
    };
    const fields = [8, 17, 25].map((release) => open(jar, "a.jar", release).find("p.A")?.fields[0]?.name);
    assert.deepEqual(fields, ["base", "eleven", "twentyOne"]);
    assert.deepEqual(open(jar, "a.jar", 17).names(), ["p.A", "p.A$B"]);
    assert.deepEqual(open(jar, "a.jar", 21).names(), ["p.A", "p.A$B", "p.New"]);
    assert.equal(open({ "a.jar": zip(entries) }).find("p.A")?.fields[0]?.name, "base");
  });

  it("counts every class of Android's stubs as a stub, under any file name", () => {
    const activity = classFile("android.app.Activity", { methods: [["<init>", "()V", 1, throwing("Stub!")]] });
    assert.equal(open({ "android.jar": zip(CLASSES) }).find("p.A")?.isStub, true);
    assert.equal(
      open({ "sdk.jar": zip({ ...CLASSES, "android/app/Activity.class": activity }) }).find("p.A")?.isStub,
      true,
    );
    assert.equal(open({ "sdk.jar": zip(CLASSES) }).find("p.A")?.isStub, undefined);
  });

  it("names a truncated jar once, even when it ends in a jar stored inside it", () => {
    const whole = zip({ "inner.jar": zip(CLASSES), ...CLASSES }, { stored: true });
    const { find, names, problems } = open({ "cut.jar": whole.subarray(0, -100) });
    assert.deepEqual([find("p.A"), names(), names()], [undefined, [], []]);
    assert.deepEqual(problems, ["Cannot read /cut.jar: it is cut short, damaged or not a zip archive."]);
  });

  it("reads classes from a future Java, and names a jar once for those whose structure it cannot follow", () => {
    const future = (name: string) => classFile(name, { release: 99 });
    const strange = (name: string) => future(name).fill(99, 10, 11); // The first constant's tag.
    const jar = zip({ "X.class": strange("X"), "Y.class": strange("Y"), "Z.class": future("Z"), ...CLASSES });
    const { find, names, problems } = open({ "a.jar": jar });
    assert.deepEqual(names(), ["Z", "p.A", "p.A$B"]);
    assert.equal(find("Z")?.unknownRelease, 99);
    assert.equal(problems.length, 1);
    assert.match(problems[0]!, /^Cannot read X.class in \/a.jar: it was compiled for Java 99/);
  });

  it("names a missing path and a damaged class file", () => {
    const missing = open({}, "gone.jar");
    assert.deepEqual([missing.names(), missing.problems], [[], ["Cannot read /gone.jar: it does not exist."]]);
    const folder = open({ ...CLASSES, "p/Cut.class": classFile("p.Cut").subarray(0, 20) }, ".");
    assert.deepEqual([folder.find("p.Cut"), folder.names().length], [undefined, 2]);
    assert.deepEqual(folder.problems, ["Cannot read /p/Cut.class: it is cut short."]);
  });

  it("refuses an entry past the limit, and stops one that expands past its stated size", () => {
    const huge = open({ "a.jar": zip(CLASSES, { claimedSize: LIMITS.archiveEntryBytes + 1 }) });
    assert.deepEqual(huge.names(), []);
    assert.match(huge.problems.join(), /larger than the limit of 128 MiB/);
    const lying = open({ "a.jar": zip({ "A.class": Buffer.alloc(1 << 20) }, { claimedSize: 100 }) });
    assert.deepEqual(lying.names(), []);
    assert.match(lying.problems.join(), /compressed data is damaged/);
  });

  it("limits what one archive expands to, counting each entry once", () => {
    const budget = new ExpansionBudget();
    const entries = Array.from({ length: LIMITS.archiveBytes / LIMITS.archiveEntryBytes }, () => ({}));
    for (const entry of [...entries, ...entries]) budget.spend(entry, LIMITS.archiveEntryBytes);
    assert.throws(() => budget.spend({}, 1), /limit of 2048 MiB for one archive/);
  });
});
