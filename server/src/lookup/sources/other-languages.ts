import path from "node:path";
import type { BuildFiles } from "../../builds/build-files";
import type { BuildModule } from "../../builds/build-module";
import { firstOf, lazy, memoized } from "../../caching";
import { distinctPaths, splitName } from "../../disk/paths";
import { expandPattern } from "../../disk/patterns";
import { withoutComments } from "../../disk/outline";
import { filesIn, walk } from "../../disk/walk";

const LANGUAGES: Readonly<Partial<Record<string, string>>> = {
  ".kt": "Kotlin",
  ".scala": "Scala",
  ".groovy": "Groovy",
};
/** Where Maven, Gradle and Android's Gradle plugin leave the classes of those languages. */
const OUTPUTS = [
  "target/classes",
  "target/test-classes",
  ...["kotlin", "scala", "groovy"].map((language) => `build/classes/${language}/*`),
  "build/classes/kotlin/jvm/*",
  "build/tmp/kotlin-classes/*",
  "build/intermediates/built_in_kotlinc/*/*/classes",
];
/** Up to this many files, a class is found whatever its file and folder are called. */
const MOST_FILES_READ = 300;

export interface ForeignSource {
  readonly file: string;
  readonly language: string;
}

/** The Kotlin, Scala and Groovy of one module. Their layouts come from class files, so their text only says what exists. */
export class OtherLanguages {
  readonly outputs = lazy(() =>
    OUTPUTS.flatMap((pattern) => expandPattern(path.join(this.module.folder, pattern), this.files.disk)),
  );
  private readonly sources = lazy(() => {
    const { folder, sourceRoots } = this.module;
    const tops = distinctPaths([path.join(folder, "src"), ...sourceRoots.main, ...sourceRoots.test]);
    const wantsFile = (name: string): boolean => path.extname(name) in LANGUAGES;
    return [...filesIn(walk(tops, this.files.disk, { wantsFile, isOutput: () => false }))];
  });
  private readonly declaredIn = memoized((file: string) => this.files.read(file, namesIn) ?? []);

  constructor(
    private readonly module: BuildModule,
    private readonly files: BuildFiles,
  ) {}

  /** The file that declares a top-level class. */
  sourceOf(binaryName: string): ForeignSource | undefined {
    const { packageName, simpleName } = splitName(binaryName);
    const all = this.sources();
    const isLikely = (file: string): boolean =>
      path.parse(file).name === simpleName || path.basename(path.dirname(file)) === splitName(packageName).simpleName;
    return firstOf(all.length <= MOST_FILES_READ ? all : all.filter(isLikely), (file) =>
      this.declaredIn(file).includes(binaryName) ? { file, language: LANGUAGES[path.extname(file)] ?? "" } : undefined,
    );
  }
}

function namesIn(text: string): string[] {
  const code = withoutComments(text);
  // Scala may give its package in several clauses.
  const packages = [...code.matchAll(/^package[ \t]+([\w.`]+)/gm)].map(([, name = ""]) => name.replaceAll("`", ""));
  const types = code.matchAll(/\b(?:class|interface|trait|object)[ \t]+([\p{L}_$][\p{L}\d_$]*)/gu);
  return [...types].map(([, name = ""]) => [...packages, name].join("."));
}
