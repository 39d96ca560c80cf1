import path from "node:path";
import { tempFolder, writeFiles, type Files } from "./project";

const VARIABLES = [
  "HOME",
  "USERPROFILE",
  "LOCALAPPDATA",
  "GRADLE_USER_HOME",
  "ANT_HOME",
  "MAVEN_HOME",
  "M2_HOME",
  "MAVEN_OPTS",
  "MAVEN_ARGS",
  "ANDROID_HOME",
  "ANDROID_SDK_ROOT",
];

/** Gives each test of a suite an empty home folder, so that the machine's own caches play no part. */
export function useTempHome() {
  const saved = VARIABLES.map((name) => [name, process.env[name]] as const);
  let root = "";
  beforeEach(() => {
    for (const name of VARIABLES) delete process.env[name];
    process.env.HOME = process.env.USERPROFILE = root = tempFolder();
    process.env.MAVEN_HOME = path.join(root, "maven");
    process.env.ANT_HOME = path.join(root, "ant");
  });
  afterEach(() => {
    for (const [name, value] of saved) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  });
  return { path: (name: string) => path.join(root, name), write: (files: Files) => writeFiles(root, files) };
}

function coordinates(name: string) {
  const tags = ["groupId", "artifactId", "version"];
  return name
    .split(":")
    .map((part, at) => (part === "" ? "" : `<${tags[at]}>${part}</${tags[at]}>`))
    .join("");
}

/** Names are `group:artifact:version`, where any part may be empty. */
export const pom = (name: string, ...body: string[]) =>
  `<project>\n<modelVersion>4.0.0</modelVersion>${coordinates(name)}\n${body.join("\n")}\n</project>\n`;
export const parent = (name: string, more = "") => `<parent>${coordinates(name)}${more}</parent>`;
export const dependency = (name: string, more = "") => `<dependency>${coordinates(name)}${more}</dependency>`;
export const dependencies = (...list: string[]) =>
  `<dependencies>${list.map((each) => (each.startsWith("<") ? each : dependency(each))).join("")}</dependencies>`;
export const managed = (...list: string[]) => `<dependencyManagement>${dependencies(...list)}</dependencyManagement>`;
export const modules = (...names: string[]) =>
  `<packaging>pom</packaging><modules>${names.map((name) => `<module>${name}</module>`).join("")}</modules>`;
export const properties = (values: Record<string, string | number>) =>
  `<properties>${Object.entries(values)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join("")}</properties>`;

/** A library's files under the home folder. Its jar is empty: these tests ask only which jars are chosen. */
export function inMavenCache(name: string, ...body: string[]): Files {
  const [group, artifact, version] = name.split(":");
  const stem = `.m2/repository/${group.replaceAll(".", "/")}/${artifact}/${version}/${artifact}-${version}`;
  return { [`${stem}.pom`]: pom(name, ...body), [`${stem}.jar`]: "" };
}

export function inGradleCache(name: string, ...body: string[]): Files {
  const [group, artifact, version] = name.split(":");
  const folder = `.gradle/caches/modules-2/files-2.1/${group}/${artifact}/${version}`;
  return {
    [`${folder}/1f/${artifact}-${version}.pom`]: pom(name, ...body),
    [`${folder}/e7/${artifact}-${version}.jar`]: "",
  };
}

export const namesOf = (files: string[]) => files.map((file) => path.basename(file));
