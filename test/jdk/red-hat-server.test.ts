import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection, type Location } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { classpathOfAnswer, type RedHatAnswer } from "../../client/src/classpath/red-hat-answer";
import { LayoutService } from "../../server/src/service/layout-service";
import { findJdk } from "../../server/src/verify/find-jdk";
import { fromCondaForge } from "../support/conda-forge";
import { tempFolder } from "../support/project";

const LIBRARY = {
  "lib/Base.java": "package lib; public class Base { private long id; }",
  "lib/Table.java": "package lib;\npublic class Table extends Base {\n  public class Row { int index; }\n}",
};
const SUB = "class Sub extends lib.Table { int n; }";

/** A Java 8 jar and its sources, in a folder that nothing but the Java server knows of. */
async function buildLibrary() {
  const { home } = await findJdk({ oldest: 17, newest: 17 });
  const cwd = tempFolder(LIBRARY);
  const run = (tool: string, ...args: string[]) => execFileSync(join(home, "bin", tool), args, { cwd });
  run("javac", "--release", "8", "-d", "classes", ...Object.keys(LIBRARY));
  run("jar", "cf", "table.jar", "-C", "classes", ".");
  run("jar", "cf", "table-sources.jar", "lib");
  return join(cwd, "table.jar");
}

/** Eclipse JDT LS, which Red Hat's extension wraps, started as that extension starts it. */
async function startJavaServer(folders: string[], file: string, referencedLibraries: string[]) {
  const prefix = fromCondaForge("jdtls", "1.57.0");
  const home = join(prefix, "libexec", "jdtls");
  const launcher = readdirSync(join(home, "plugins")).find((name) => name.startsWith("org.eclipse.equinox.launcher_"));
  const storage = tempFolder();
  const child = spawn(
    join(prefix, "bin", "java"),
    [
      ...["-Declipse.application=org.eclipse.jdt.ls.core.id1", "-Declipse.product=org.eclipse.jdt.ls.core.product"],
      ...[`-Dosgi.sharedConfiguration.area=${join(home, "config_linux")}`, "-Dosgi.configuration.cascaded=true"],
      ...["-XX:TieredStopAtLevel=1", "-jar", join(home, "plugins", launcher)],
      ...["-configuration", join(storage, "configuration"), "-data", join(storage, "jdt_ws")],
    ],
    { stdio: ["pipe", "pipe", "ignore"] },
  );
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const exited = once(child, "exit");
  const ready = new Promise<void>((resolve) =>
    connection.onNotification("language/status", ({ type }) => type === "ServiceReady" && resolve()),
  );
  for (const method of ["client/registerCapability", "workspace/executeClientCommand"]) {
    connection.onRequest(method, () => null);
  }
  connection.listen();
  const uris = folders.map((folder) => pathToFileURL(folder).href);
  const offline = { maven: { enabled: false }, gradle: { enabled: false } };
  await connection.sendRequest("initialize", {
    ...{ processId: process.pid, rootUri: uris[0], capabilities: {} },
    initializationOptions: {
      workspaceFolders: uris,
      triggerFiles: [pathToFileURL(file).href],
      extendedClientCapabilities: { classFileContentsSupport: true },
      settings: { java: { import: offline, project: { referencedLibraries } } },
    },
  });
  await connection.sendNotification("initialized", {});
  await Promise.race([ready, exited.then(() => assert.fail("The Java server ended."))]);
  return {
    connection,
    async stop() {
      child.kill();
      await exited;
      connection.dispose();
    },
  };
}

describe("the real Java server of Red Hat's extension", () => {
  let jar: string;
  let folders: Record<"plain" | "eclipse", string>;
  let server: Awaited<ReturnType<typeof startJavaServer>>;
  const fileIn = (folder: string) => join(folder, "src", "Sub.java");

  before(async () => {
    jar = await buildLibrary();
    folders = {
      plain: tempFolder({ "src/Sub.java": SUB }),
      eclipse: tempFolder({
        "src/Sub.java": SUB,
        "vendor/table.jar": readFileSync(jar),
        "vendor/table-sources.jar": readFileSync(jar.replace(".jar", "-sources.jar")),
        ".project": `<projectDescription><name>app</name><natures><nature>org.eclipse.jdt.core.javanature</nature></natures></projectDescription>`,
        ".classpath": `<classpath><classpathentry kind="src" path="src"/><classpathentry kind="output" path="bin"/>
          <classpathentry kind="con" path="org.eclipse.jdt.launching.JRE_CONTAINER"/>
          <classpathentry kind="lib" path="vendor/table.jar" sourcepath="vendor/table-sources.jar"/></classpath>`,
      }),
    };
    server = await startJavaServer(Object.values(folders), fileIn(folders.plain), [jar]);
  });
  after(() => server?.stop());

  function serviceFor(folder: string) {
    const service = new LayoutService();
    service.configure({}, [{ path: folder }]);
    return service;
  }

  /** The server adds referenced libraries a moment after it is ready. */
  async function answerFor(file: string) {
    for (let tries = 0; ; tries++) {
      const answer: RedHatAnswer = await server.connection.sendRequest("workspace/executeCommand", {
        command: "java.project.getClasspaths",
        arguments: [pathToFileURL(file).href, JSON.stringify({ scope: "test" })],
      });
      if (tries === 200 || answer.classpaths.some((entry) => entry.endsWith("table.jar"))) return answer;
      await new Promise((resolve) => setTimeout(resolve, 250));
    }
  }

  it("gives a folder with no build a class path, though its project lies in the server's storage", async () => {
    const file = fileIn(folders.plain);
    const service = serviceFor(folders.plain);
    assert.equal(service.layoutsOf(file).classes[0].certainty, "incomplete");
    const answer = await answerFor(file);
    assert.match(answer.projectRoot, /jdt_ws/);
    const { folder, classpath } = classpathOfAnswer(answer, file, folders.plain);
    service.setProjectClasspath(folder, classpath);
    const [{ certainty, layout }] = service.layoutsOf(file).classes;
    assert.deepEqual([certainty, layout.size], ["exact", 24]);
  });

  it("gives a project its own folder, and the jar that is also read from .classpath", async () => {
    const file = fileIn(folders.eclipse);
    const { folder, classpath } = classpathOfAnswer(await answerFor(file), file, undefined);
    assert.equal(join(folder, "."), folders.eclipse);
    assert.deepEqual(
      serviceFor(folders.eclipse).classpathFor(file),
      classpath.filter((entry) => entry.endsWith(".jar")),
    );
  });

  for (const name of ["plain", "eclipse"] as const) {
    it(`leads from Go to Definition in the ${name} folder to a source that has its jar's real fields`, async () => {
      await answerFor(fileIn(folders[name]));
      const [{ uri }]: Location[] = await server.connection.sendRequest("textDocument/definition", {
        textDocument: { uri: pathToFileURL(fileIn(folders[name])).href },
        position: { line: 0, character: SUB.indexOf("Table") },
      });
      const text: string = await server.connection.sendRequest("java/classFileContents", { uri });
      // As other editors pass it on, and as VS Code does.
      for (const document of [uri, URI.parse(uri).toString()]) {
        const service = serviceFor(folders[name]);
        service.setDocument(document, text);
        const found = service
          .layoutsOf(document)
          .classes.map((each) => `${each.name} ${each.certainty} ${each.layout?.size}`);
        assert.deepEqual(found, ["lib.Table exact 24", "lib.Table$Row exact 24"], document);
      }
    });
  }
});
