import assert from "node:assert/strict";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { findJdk, type Jdk } from "../../server/src/verify/find-jdk";
import { compile } from "../../server/src/verify/javac";
import { verifyFiles } from "../../server/src/verify/verify";
import { jlayout } from "../cli/run";
import { tempFolder, tempProject, type Files } from "../support/project";

describe("verify", () => {
  let jdk: Jdk;
  before(async () => (jdk = await findJdk({ oldest: 17 })));

  const verify = (cwd: string, ...args: string[]) => {
    const { status, stdout, stderr } = jlayout(cwd, ["verify", "--jdk", jdk.home, "--format", "json", ...args]);
    assert.ok(stdout, stderr);
    return { status, ...JSON.parse(stdout) };
  };

  /** A folder of these files, with their sources compiled into `classes`. */
  async function built(files: Files) {
    const root = tempFolder(files);
    const sources = Object.keys(files).flatMap((name) => (name.endsWith(".java") ? join(root, name) : []));
    const { ok, output } = await compile(jdk, { sources, output: join(root, "classes") });
    assert.ok(ok, output);
    return root;
  }

  it("agrees on hidden and injected fields, in a module, in any encoding and under the profile's options", () => {
    const root = tempFolder({
      "my srç/module-info.java": "module app { requires not.here; }",
      "my srç/app/Base.java": "package app; class Base extends ClassLoader { byte b; }",
      "my srç/app/Task.java": Buffer.from(
        "\ufeffpackage app; public class Task extends Base { Object größe; Object f(long n) { return new Thread() { long m = n; }; } }",
        "utf16le",
      ),
    });
    const { status, vm, summary, classes } = verify(
      root,
      "my srç/app/Task.java",
      "--vm-options=-Xmx40g -XX:ObjectAlignmentInBytes=16",
    );
    assert.deepEqual([status, vm.id, summary], [0, `hotspot-${jdk.version}`, { same: 2, different: 0, unchecked: 0 }]);
    assert.deepEqual(
      classes.map(({ name, measuredSize }) => [name, measuredSize % 16]),
      [
        ["app.Task", 0],
        ["app.Task$1", 0],
      ],
    );
  });

  it("keeps two classes of one name apart", () => {
    const root = tempFolder({ "one/Same.java": "class Same { int a; }", "two/Same.java": "class Same { long b, c; }" });
    assert.deepEqual(verify(root, ".").summary, { same: 2, different: 0, unchecked: 0 });
  });

  it("lists each difference from the user's own build, and exits with 1", async () => {
    const root = await built({ "Woven.java": "class Woven { long id; int added; long more; }" });
    const source = tempFolder({ "Woven.java": "class Woven { long id; byte gone; }" });
    const args = ["Woven.java", "--compiled", join(root, "classes"), "--vm-options=-XX:-UseCompactObjectHeaders"];
    const { status, classes } = verify(source, ...args);
    assert.deepEqual(
      [status, classes[0].status, classes[0].predictedSize, classes[0].measuredSize],
      [1, "different", 24, 32],
    );
    assert.deepEqual(classes[0].differences, [
      { owner: "Woven", name: "added", predicted: null, measured: { offset: 12, size: 4 } },
      { owner: "Woven", name: "gone", predicted: { offset: 12, size: 1 }, measured: null },
      { owner: "Woven", name: "more", predicted: null, measured: { offset: 24, size: 8 } },
    ]);
    assert.match(jlayout(source, ["verify", "--jdk", jdk.home, ...args]).stdout, /Woven\.added +none +4 B at 12/);
  });

  it("measures a class whose field's type is missing, but says when a superclass is", async () => {
    const root = await built({ "A.java": "class Memory { Gone gone; } class Orphan extends Gone {} class Gone {}" });
    rmSync(join(root, "classes", "Gone.class"));
    const { status, classes } = verify(root, "classes");
    assert.deepEqual(
      classes.map((type) => [type.name, type.status]),
      [
        ["Memory", "same"],
        ["Orphan", "unchecked"],
      ],
    );
    assert.equal(status, 2);
  });

  it("runs no static initialiser, annotation processor, javac plug-in or agent", async () => {
    const marker = join(tempFolder(), "ran");
    const leaveMarker = `static { new java.io.File(${JSON.stringify(marker)}).mkdir(); }`;
    const tools = await built({
      "Tool.java": `public class Tool extends javax.annotation.processing.AbstractProcessor implements com.sun.source.util.Plugin {
        ${leaveMarker}
        public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> a, javax.annotation.processing.RoundEnvironment r) { return false; }
        public String getName() { return "tool"; }
        public boolean autoStart() { return true; }
        public void init(com.sun.source.util.JavacTask task, String... args) {}
      }`,
      "classes/META-INF/services/javax.annotation.processing.Processor": "Tool",
      "classes/META-INF/services/com.sun.source.util.Plugin": "Tool",
    });
    const root = tempFolder({ "A.java": `class A extends Tool { ${leaveMarker} } enum E { X; ${leaveMarker} }` });
    // A JVM that was given either of these agents would not start.
    process.env.JAVA_TOOL_OPTIONS = "-javaagent:absent.jar";
    try {
      const { summary } = verify(
        root,
        ".",
        "--classpath",
        join(tools, "classes"),
        "--vm-options=-javaagent:absent.jar",
      );
      assert.deepEqual([summary.same, existsSync(marker), readdirSync(root)], [2, false, ["A.java"]]);
    } finally {
      delete process.env.JAVA_TOOL_OPTIONS;
    }
  });

  it("gives javac's first error under the file's own name", () => {
    const root = tempFolder({ "A.java": "class A {\n  Absent field;\n}" });
    const { status, stderr } = jlayout(root, ["verify", "A.java", "--jdk", jdk.home]);
    assert.equal(status, 2);
    assert.ok(stderr.includes(`${join(root, "A.java")}:2: error: cannot find symbol (class Absent)`), stderr);
  });

  it("refuses a profile that is not the JDK's", () => {
    const { status, stderr } = jlayout(tempFolder({ "A.java": "class A {}" }), [
      "verify",
      ".",
      "--jdk",
      jdk.home,
      "--vm",
      "hotspot-11",
    ]);
    assert.equal(status, 2);
    assert.match(stderr, new RegExp(`is hotspot-${jdk.version}, .* but the profile is hotspot-11`));
  });

  it("takes the text of an unsaved document, and can be cancelled", async () => {
    const { service } = tempProject({}, { jdk: jdk.home });
    service.setDocument("untitled:Untitled-1", "public class Draft { long a; }");
    const { classes } = await verifyFiles(service, ["untitled:Untitled-1"]);
    assert.deepEqual(
      classes.map(({ name, status }) => [name, status]),
      [["Draft", "same"]],
    );

    const cancel = new AbortController();
    const onProgress = (message: string) => message.startsWith("Compiling") && setTimeout(() => cancel.abort(), 50);
    await assert.rejects(verifyFiles(service, ["untitled:Untitled-1"], { signal: cancel.signal, onProgress }), {
      name: "AbortError",
    });
  });
});
