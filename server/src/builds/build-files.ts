import path from "node:path";
import { decode } from "../disk/decode";
import type { Disk } from "../disk/disk";
import { realPath } from "../disk/paths";
import type { Problems } from "../disk/problems";

/** The largest published BOMs have about one. */
const MOST_BYTES = 4 * 1024 * 1024;
const XML_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/;

/** Reads the files that describe a build. One that cannot be read costs a message, and nothing else. */
export class BuildFiles {
  private readonly faulty = new Set<string>();

  constructor(
    readonly disk: Disk,
    private readonly problems: Problems,
  ) {}

  /** Nothing if the file is not there, or if `parse` throws. */
  read<Model>(file: string, parse: (text: string) => Model): Model | undefined {
    if (this.disk.kindOf(file) === "missing") return undefined;
    try {
      const bytes = this.disk.read(file, MOST_BYTES);
      const { text } = decode(bytes, () => ({ declared: XML_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[1] }));
      return parse(text.replace(/\r\n?/g, "\n"));
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const cause = error instanceof RangeError ? "it is nested too deeply" : error.message.split("\n")[0];
      this.faulty.add(file);
      this.problems.warn(`Cannot read ${file}: ${cause}. What it says about the build is not used.`, file);
      return undefined;
    }
  }

  /** Whether an earlier `read` of it failed. */
  isFaulty(file: string): boolean {
    return this.faulty.has(file);
  }

  /** Where a tool is installed: by one of its variables, else by its program on the path, which is often a link. */
  homeOf(program: string, variables: readonly string[]): string | undefined {
    const named = variables.map((name) => process.env[name]).find(Boolean);
    if (named) return path.resolve(named);
    const places = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.resolve(folder, program));
    const found = places.find((file) => this.disk.isFile(file));
    return found && path.join(realPath(found), "..", "..");
  }

  properties(file: string): Map<string, string> {
    return this.read(file, parseProperties) ?? new Map<string, string>();
  }
}

function parseProperties(text: string): Map<string, string> {
  const unescaped = (value: string): string =>
    value.replace(
      /\\u([0-9a-f]{4})|\\(.)/gi,
      (_, hex?: string, plain?: string) => plain ?? String.fromCharCode(parseInt(hex ?? "", 16)),
    );
  const entries = text.replace(/\\\n[ \t]*/g, "").matchAll(/^[ \t]*([^#!\s=:][^\s=:]*)[ \t]*[=:]?(.*)$/gm);
  return new Map([...entries].map(([, key = "", value = ""]) => [key, unescaped(value.trim())]));
}
