import { homedir } from "node:os";
import path from "node:path";
import { firstOf } from "../../caching";
import type { BuildFiles } from "../build-files";
import { compareVersions } from "../dependency";

/** The platform that the build names, or else the newest one installed. Either is a stub, and so never exact. */
export function androidJarFor(root: string, compileSdk: string | undefined, files: BuildFiles): string | undefined {
  const { env } = process;
  const sdks = [
    files.properties(path.join(root, "local.properties")).get("sdk.dir"),
    env.ANDROID_HOME,
    env.ANDROID_SDK_ROOT,
    // Where Android Studio puts it on Linux, macOS and Windows.
    path.join(homedir(), "Android", "Sdk"),
    path.join(homedir(), "Library", "Android", "sdk"),
    env.LOCALAPPDATA && path.join(env.LOCALAPPDATA, "Android", "Sdk"),
  ];
  return firstOf(sdks, (sdk) => {
    if (!sdk) return undefined;
    const platforms = path.resolve(root, sdk, "platforms");
    const installed = [...files.disk.list(platforms).folders.values()].sort(compareVersions).reverse();
    const jars = [`android-${compileSdk}`, ...installed].map((name) => path.join(platforms, name, "android.jar"));
    return jars.find((jar) => files.disk.isFile(jar));
  });
}
