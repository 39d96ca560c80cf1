import path from "node:path";
import { firstOf } from "../caching";
import type { BuildFiles } from "./build-files";

/** The JDK that a version manager selects in a folder. */
export interface JdkPin {
  readonly version: number;
  /** The name of the file that says so. */
  readonly from: string;
}

/** Each with the pattern of the JDK's name in it. */
const PIN_FILES: readonly (readonly [string, RegExp])[] = [
  ["gradle/gradle-daemon-jvm.properties", /^toolchainVersion[ \t]*=[ \t]*(\S+)/m],
  [".java-version", /^[ \t]*([^#\s]\S*)/m],
  [".sdkmanrc", /^[ \t]*java[ \t]*=[ \t]*(\S+)/m],
  [".tool-versions", /^[ \t]*java[ \t]+(\S+)/m],
];
/** GraalVM once had version numbers of its own, with Java's behind them: `22.3.r17-grl`, `graalvm-22.3.0+java17`. */
const JAVA_IN_GRAAL = /\d(?:\.r|[+-]java)(\d+)/;
/** As in `17`, `1.8`, `21.0.2-tem`, `openjdk64-11.0.2`, `semeru-openj9-17.0.9` and `liberica-8u392`. */
const VERSION = /(?:^|[-@_]|jdk(?!64|32))(?:1\.)?([1-9]\d?)(?!\d)/;

export function jdkPinIn(folder: string, files: BuildFiles): JdkPin | undefined {
  return firstOf(PIN_FILES, ([file, pattern]) => {
    const name = files.read(path.join(folder, file), (text) => pattern.exec(text)?.[1]) ?? "";
    const version = Number((JAVA_IN_GRAAL.exec(name) ?? VERSION.exec(name))?.[1]);
    return version > 0 ? { version, from: path.basename(file) } : undefined;
  });
}
