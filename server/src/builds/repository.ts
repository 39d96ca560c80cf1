import { homedir } from "node:os";
import path from "node:path";
import { firstOf, lazy } from "../caching";
import type { BuildFiles } from "./build-files";
import { classifierOf, type Dependency } from "./dependency";
import { parseDocument, textAt } from "./maven/xml";

/** The `-Dname=value` among some command-line options. */
export function definitionsIn(options: string): Map<string, string> {
  const found = options
    .replace(/^\s*#.*/gm, "")
    .matchAll(/(?:^|\s)(?:-D|--define[ =])\s*([^\s=]+)=(?:"([^"]*)"|(\S*))/g);
  return new Map([...found].map(([, name = "", quoted, bare]) => [name, quoted ?? bare ?? ""]));
}

/** What Maven and Gradle have already downloaded. Nothing is ever fetched. */
export class Repository {
  private readonly mavenFolder = lazy(() => {
    const options = definitionsIn(`${process.env.MAVEN_OPTS ?? ""} ${process.env.MAVEN_ARGS ?? ""}`);
    const named = this.configuredFolder ?? options.get("maven.repo.local") ?? this.folderInSettings();
    return path.resolve(named || path.join(homedir(), ".m2", "repository"));
  });

  constructor(
    private readonly files: BuildFiles,
    private readonly configuredFolder?: string,
  ) {}

  archiveOf(dependency: Dependency): string | undefined {
    if (dependency.type === "pom") return undefined;
    const classifier = classifierOf(dependency);
    return firstOf(["jar", "aar"], (ending) => this.find(dependency, `${classifier && `-${classifier}`}.${ending}`));
  }

  pomOf(dependency: Dependency): string | undefined {
    return this.find(dependency, ".pom");
  }

  private find({ group, artifact, version }: Dependency, ending: string): string | undefined {
    if (!version || !/^[\w.+~-]+$/.test(group + artifact + version)) return undefined;
    const { disk } = this.files;
    const name = `${artifact}-${version}${ending}`;
    const inMaven = path.join(this.mavenFolder(), ...group.split("."), artifact, version, name);
    if (disk.isFile(inMaven)) return inMaven;

    // Gradle keeps each file in a folder named after its checksum.
    const gradleHome = path.resolve(process.env.GRADLE_USER_HOME || path.join(homedir(), ".gradle"));
    const folder = path.join(gradleHome, "caches", "modules-2", "files-2.1", group, artifact, version);
    return [...disk.list(folder).folders.values()]
      .map((sum) => path.join(folder, sum, name))
      .find((file) => disk.isFile(file));
  }

  private folderInSettings(): string | undefined {
    const settings = path.join(homedir(), ".m2", "settings.xml");
    return this.files
      .read(settings, (text) => textAt([parseDocument(text, "settings")], "localRepository"))
      ?.replaceAll("${user.home}", () => homedir())
      .replace(/\$\{env\.(\w+)\}/g, (_, name: string) => process.env[name] ?? "");
  }
}
