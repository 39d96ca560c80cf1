import { writeFiles } from "../lsp/support/files";
import { useWorkbench } from "./support/use-workbench";

const GROUP = "<groupId>example.lens</groupId>";
const pom = (body: string) => `<project><modelVersion>4.0.0</modelVersion>${body}</project>`;
const moduleOf = (name: string, dependency: string) =>
  pom(`<parent>${GROUP}<artifactId>parent</artifactId><version>1.0</version></parent>
    <artifactId>${name}</artifactId><dependencies><dependency>${dependency}</dependency></dependencies>`);

const METER = "app/src/main/java/app/Meter.java";

/** `MutableLong` is in commons-lang3, which `app` gets only through `model` and then commons-text. */
const FILES = {
  "pom.xml": pom(`${GROUP}<artifactId>parent</artifactId><version>1.0</version><packaging>pom</packaging>
    <modules><module>model</module><module>app</module></modules>
    <properties><maven.compiler.release>17</maven.compiler.release></properties>`),
  "model/pom.xml": moduleOf(
    "model",
    "<groupId>org.apache.commons</groupId><artifactId>commons-text</artifactId><version>1.12.0</version>",
  ),
  "app/pom.xml": moduleOf("app", `${GROUP}<artifactId>model</artifactId><version>1.0</version>`),
  "model/src/main/java/model/Counter.java": `package model;
public class Counter extends org.apache.commons.lang3.mutable.MutableLong {
    boolean frozen;
}`,
  [METER]: `package app;

class Meter extends model.Counter {
    String name;
    short unit;
}
`,
};

describe("a Maven project of two modules", () => {
  const current = useWorkbench({ files: FILES, open: METER });

  it("gets exact hints below a superclass in a dependency", async () => {
    await current().page.locator(".statusbar-item", { hasText: "HotSpot 17" }).waitFor();
    await current().runCommand("Java Layout: Get Class Path from Maven or Gradle");
    await current().notification("The build's class path has").waitFor({ timeout: 300_000 });
    await current().line(METER, "class Meter«32 B (5 B padding)").waitFor();
    await current().line(METER, "String name;«@24 · 4 B").waitFor();
    await current().line(METER, "short unit;«@14 · 2 B").waitFor();
  }).timeout(360_000);

  it("has them confirmed by the real JVM", async () => {
    await current().runCommand("Java Layout: Verify Against My JVM");
    await current().notification("1 class matches JDK").waitFor();
    await current().screenshot("verify");
  });

  it("drops that class path when a build file changes", async () => {
    writeFiles(current().folder, {
      "model/pom.xml": FILES["model/pom.xml"].replace(/<dependencies>.*<\/dependencies>/, ""),
    });
    await current().notification("A build file has changed").waitFor();
    await current().line(METER, "class Meter«size unknown · missing").waitFor();
    await (await current().hover(METER, "Meter")).getByText("Get Class Path from the Build").waitFor();
    await current().screenshot("incomplete");
  });
});
