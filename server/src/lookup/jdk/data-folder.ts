import { existsSync } from "node:fs";
import { join } from "node:path";

/** A file of server/data, which the build copies next to the bundle. */
export function dataPath(name: string): string {
  const bundled = join(__dirname, "data");
  return join(existsSync(bundled) ? bundled : join(__dirname, "..", "..", "..", "data"), name);
}
