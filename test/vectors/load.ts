import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";

export function loadVectors(name) {
  return JSON.parse(brotliDecompressSync(readFileSync(join(__dirname, `${name}.json.br`))).toString());
}
