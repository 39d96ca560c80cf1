import { join } from "node:path";
import { name, version } from "../package.json";

export const ROOT = join(__dirname, "..");
export const JLAYOUT = join(ROOT, "dist", "jlayout.js");
export const VSIX = join(ROOT, `${name}-${version}.vsix`);
