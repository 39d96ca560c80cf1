import { homedir } from "node:os";
import path from "node:path";
import { firstOf, lazy } from "../caching";
import type { BuildFiles } from "./build-files";
import { mavenSettings } from "./maven/settings";
import { classifierOf, compareVersions, isDynamic, isInRange, type Dependency } from "./dependency";
import { textAt } from "./xml";

/** The `-Dname=value` among some command-line options. */
export function definitionsIn(options: string): Map<string, string> {
  const found = options
    .replace(/^\s*#.*/gm, "")
    .matchAll(/(?:^|\s)(?:-D|--define[ =])\s*([^\s=]+)=(?:"([^"]*)"|(\S*))/g);
  return new Map([...found].map(([, name = "", quoted, bare]) => [name, quoted ?? bare ?? ""]));
}

/** The part of Gradle's module metadata that says where a variant's classes are. */
interface Variant {
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly "available-at"?: { readonly group: string; readonly module: string; readonly version: string };
  readonly files?: readonly { readonly name: string }[];
}

function javaVariantsIn(text: string): Variant[] {
  const { variants = [] } = JSON.parse(text) as { variants?: Variant[] };
  return variants.filter(
    ({ attributes = {} }) =>
      /^java-/.test(String(attributes["org.gradle.usage"])) && attributes["org.gradle.category"] !== "documentation",
  );
}

/** What Maven and Gradle have already downloaded. Nothing is ever fetched. */
export class Repository {
  readonly settings = lazy(() => mavenSettings(this.files));
  readonly mavenFolder = lazy(() => {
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
    const usual = firstOf(["jar", "aar"], (ending) =>
      this.find(dependency, `${classifier && `-${classifier}`}.${ending}`),
    );
    if (usual !== undefined || classifier !== "") return usual;
    // Gradle keeps a file under the name that it was published with, such as `core-release.aar`.
    const published = this.variantsOf(dependency).flatMap(({ files = [] }) => files);
    return firstOf(published, ({ name }) =>
      /^[\w.+-]+\.[aj]ar$/.test(name) ? this.inGradle(dependency, name) : undefined,
    );
  }

  pomOf(dependency: Dependency): string | undefined {
    return this.find(dependency, ".pom");
  }

  /** The highest version on this machine that a dynamic one stands for. Any other version stays as it is. */
  settledVersion(dependency: Dependency): string | undefined {
    const { version: range } = dependency;
    if (range === undefined || !isDynamic(range) || !isPlain({ ...dependency, version: "1" })) return range;
    const versions = [this.mavenFolderOf(dependency), this.gradleFolderOf(dependency)]
      .flatMap((folder) => [...this.files.disk.list(folder).folders.values()])
      .filter((version) => isInRange(version, range))
      .sort((a, b) => compareVersions(b, a));
    return versions.find((version) => this.archiveOf(this.forJvm({ ...dependency, version }, false))) ?? range;
  }

  /** A Kotlin Multiplatform library has its classes in another module, such as `okhttp-jvm`, which its metadata names. */
  forJvm(dependency: Dependency, isAndroid: boolean): Dependency {
    const others = this.variantsOf(dependency)
      .flatMap((variant) => variant["available-at"] ?? [])
      .map(({ group, module, version }) => ({ ...dependency, group, artifact: module, version }));
    const isFitting = ({ artifact }: Dependency): number => Number(String(artifact).endsWith("android") === isAndroid);
    others.sort((a, b) => isFitting(b) - isFitting(a));
    return others.find((other) => this.archiveOf(other)) ?? others[0] ?? dependency;
  }

  private variantsOf(dependency: Dependency): Variant[] {
    const file = this.find(dependency, ".module");
    return (file && this.files.read(file, javaVariantsIn)) || [];
  }

  private find(dependency: Dependency, ending: string): string | undefined {
    const { artifact, version = "" } = dependency;
    if (!isPlain(dependency)) return undefined;
    const name = `${artifact}-${version}${ending}`;
    const inMaven = path.join(this.mavenFolderOf(dependency), version, name);
    return this.files.disk.isFile(inMaven) ? inMaven : this.inGradle(dependency, name);
  }

  /** Gradle keeps each file in a folder named after its checksum. */
  private inGradle(dependency: Dependency, name: string): string | undefined {
    const { disk } = this.files;
    const folder = path.join(this.gradleFolderOf(dependency), dependency.version ?? "");
    return [...disk.list(folder).folders.values()]
      .map((sum) => path.join(folder, sum, name))
      .find((file) => disk.isFile(file));
  }

  private mavenFolderOf({ group, artifact }: Dependency): string {
    return path.join(this.mavenFolder(), ...group.split("."), artifact);
  }

  private gradleFolderOf({ group, artifact }: Dependency): string {
    const gradleHome = path.resolve(process.env.GRADLE_USER_HOME || path.join(homedir(), ".gradle"));
    return path.join(gradleHome, "caches", "modules-2", "files-2.1", group, artifact);
  }

  private folderInSettings(): string | undefined {
    return textAt(this.settings(), "localRepository")
      ?.replaceAll("${user.home}", () => homedir())
      .replace(/\$\{env\.(\w+)\}/g, (_, name: string) => process.env[name] ?? "");
  }
}

/** Whether its coordinates can be the names of folders. */
function isPlain({ group, artifact, version }: Dependency): boolean {
  return [group, artifact, version].every((part) => typeof part === "string" && /^[\w.+~-]+$/.test(part));
}
