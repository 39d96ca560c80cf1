import { readFile } from "node:fs/promises";
import { dirname, isAbsolute, sep } from "node:path";
import { setImmediate as pause } from "node:timers/promises";
import type { Fix, UsesElsewhere } from "../../advice/finding";
import type { SourceUnit } from "../../java/declarations";
import type { LayoutService } from "../layout-service";

const FILES_BETWEEN_PAUSES = 200;

/** Searches the workspace for code that a fix would break. An answer lasts until another file changes. */
export class OtherFiles {
  private readonly answers = new Map<string, Map<string, Promise<boolean>>>();

  constructor(private readonly service: LayoutService) {}

  /** Without a file, anything may have changed. */
  changed(edited?: string): void {
    for (const file of this.answers.keys()) if (file !== edited) this.answers.delete(file);
  }

  async wouldBreak(unit: SourceUnit, { unlessElsewhere: uses }: Fix): Promise<boolean> {
    if (!uses) return false;
    const answers = this.answers.get(unit.file) ?? new Map<string, Promise<boolean>>();
    const key = `${uses.scope} ${unit.packageName} ${uses.name}`;
    const answer = answers.get(key) ?? this.search(unit, uses);
    this.answers.set(unit.file, answers.set(key, answer));
    return answer;
  }

  private async search(unit: SourceUnit, uses: UsesElsewhere): Promise<boolean> {
    const { service } = this;
    const open = service.openDocuments();
    if ([...open].some(([file, text]) => file !== unit.file && uses.areIn(text))) return true;

    const packageFolder = sep + unit.packageName.replaceAll(".", sep);
    const isInScope = (file: string): boolean =>
      uses.scope === "everywhere" ||
      unit.packageName === "" ||
      dirname(file) === dirname(unit.file) ||
      dirname(file).endsWith(packageFolder);
    const roots = [...service.workspaceFolders(), ...(isAbsolute(unit.file) ? service.sourcepathFor(unit.file) : [])];
    let seen = 0;
    for (const file of service.sourcesUnder(roots)) {
      if (++seen % FILES_BETWEEN_PAUSES === 0) await pause();
      if (open.has(file) || !isInScope(file) || !(await mayMention(file, uses.name))) continue;
      if (uses.areIn(service.unitOf(file)?.text ?? "")) return true;
    }
    return false;
  }
}

/** Rules out nearly every file without decoding it. A zero byte is a sign of UTF-16. */
async function mayMention(file: string, name: string): Promise<boolean> {
  const bytes = await readFile(file).catch(() => Buffer.alloc(0));
  return bytes.includes(/^\w*/.exec(name)?.[0] ?? "") || bytes.includes(0) || bytes.includes("\\u");
}
