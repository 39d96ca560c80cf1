import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { compareText, entryOf, type Entry, type RecordedVm } from "../advice/baseline/entries";
import { formatBaseline, parseBaseline } from "../advice/baseline/format";
import { grewByRelease, growthFinding, isSameProfile } from "../advice/baseline/growth";
import { matchEntries } from "../advice/baseline/matching";
import { writtenClasses } from "../advice/source/generated";
import { listed } from "../advice/wording";
import { InputError } from "../errors";
import { isWithin, slashed } from "../disk/paths";
import type { ProfiledFinding } from "../report/findings-report";
import { vmJson } from "../report/json";
import type { PathOf } from "../report/layout-report";
import type { ProfileOverride } from "../settings";
import { counted } from "../words";
import type { FileLayouts } from "../resolve/class-layout";
import type { LayoutService } from "./layout-service";
import { readBaselineText, writeBaselineText } from "../disk/baseline-file";

export interface Coverage {
  /** The files and folders on the command line. */
  readonly paths: readonly string[];
  /** False if an input could not be read, so that a class may be there although it was not seen. */
  readonly isComplete: boolean;
  readonly vm: RecordedVm;
}

/** A baseline file, and the classes of this run beside it. */
export class Baseline {
  private readonly path: string;
  private readonly shown: string;
  private readonly text: string | undefined;
  private readonly recorded: readonly Entry[];
  private readonly present: Entry[] = [];
  /** By checked file: the classes in it that have no size today. */
  private readonly unmeasured = new Map<string, Set<string>>();

  constructor(
    path: string,
    pathOf: PathOf,
    private readonly note: (message: string) => void,
  ) {
    this.path = resolve(path);
    this.shown = pathOf(this.path);
    this.text = readBaselineText(this.path, this.shown);
    this.recorded = this.text === undefined ? [] : parseBaseline(this.text, this.shown);
  }

  get exists(): boolean {
    return this.text !== undefined;
  }

  add(layouts: FileLayouts): void {
    this.present.push(...this.entriesOf(layouts));
    const unmeasured = layouts.classes.filter(({ layout }) => !layout).map(({ name }) => name);
    this.unmeasured.set(this.fileOf(layouts), new Set(unmeasured));
  }

  /** The classes that have grown. Their files are read again, since no source text has been kept. */
  growth(service: LayoutService): ProfiledFinding[] {
    const pairs = [...matchEntries(this.recorded, this.present)];
    let last: { readonly key: string; readonly layouts: FileLayouts } | undefined;
    const layoutsAsRecorded = (now: Entry, before: Entry): FileLayouts => {
      const key = `${now.file}\n${before.vm.id}`;
      const override = this.recordedProfile(service, now, before);
      if (last?.key !== key) last = { key, layouts: service.layoutsOf(this.pathOf(now), override) };
      return last.layouts;
    };
    const matches = pairs.map(([now, before]): [Entry, Entry] => {
      if (isSameProfile(now.vm, before.vm)) return [now, before];
      return [this.entriesOf(layoutsAsRecorded(now, before)).find(({ name }) => name === now.name) ?? before, before];
    });
    const [now, before] = pairs.find(([a, b]) => !isSameProfile(a.vm, b.vm)) ?? [];
    if (now && before) {
      this.note(
        `${this.shown} records ${before.vm.id}, so sizes are compared on that, though ${now.vm.id} is now the default here. ` +
          "Run with --update-baseline to move it.",
      );
    }
    this.noteDifferences(matches);

    const larger = matches.filter(([a, b]) => a.size > b.size).sort(([a], [b]) => compareText(a.file, b.file));
    const corrected = larger.filter(
      ([a, b]) => grewByRelease(b, a) && service.originsFor(this.pathOf(a)).release.by !== "user",
    );
    if (corrected.length > 0) {
      this.note(
        `${this.shown} lacks the enclosing instance that the build's release stores in ${listed(corrected.map(([{ name }]) => name))}. ` +
          "Run with --update-baseline to record it.",
      );
    }
    return larger
      .filter((pair) => !corrected.includes(pair))
      .flatMap(([entry, recorded]) => {
        const layouts = layoutsAsRecorded(entry, recorded);
        const subject = layouts.classes.find(({ name }) => name === entry.name);
        return subject ? [{ ...growthFinding(subject, recorded, entry), profile: layouts.profile }] : [];
      });
  }

  /** The default VM follows the build and what is known of it, so its change must not lock the user out. */
  private recordedProfile(service: LayoutService, now: Entry, before: Entry): ProfileOverride {
    const file = this.pathOf(now);
    const { wordSize, vmOptions } = service.settingsFor(file);
    const override = { vm: before.vm.id, wordSize, vmOptions };
    if (isSameProfile(now.vm, before.vm)) return override;
    const mayHaveBeenAuto = service.originsFor(file).vm.by !== "user" && before.vm.id.startsWith("hotspot-");
    if (mayHaveBeenAuto && isSameProfile(vmJson(service.profileFor(file, override)), before.vm)) return override;
    throw new InputError(
      `${this.shown} records ${before.name} for ${flagsOf(before.vm)}, not for ${flagsOf(now.vm)}. ` +
        "Check with those flags, keep a baseline for each profile, or record this one with --update-baseline.",
    );
  }

  private noteDifferences(matches: readonly (readonly [now: Entry, before: Entry])[]): void {
    const added = this.present.length - matches.length;
    const shrunk = matches.filter(([a, b]) => a.size < b.size).length;
    const news = [
      added > 0 && `lacks ${classes(added)}`,
      shrunk > 0 && `has a larger size for ${classes(shrunk)}`,
    ].filter((part) => part);
    if (news.length > 0)
      this.note(`${this.shown} ${news.join(" and ")}. Run with --update-baseline to record today's sizes.`);
    const unchecked = this.recorded.filter(({ file, name }) => this.unmeasured.get(file)?.has(name));
    if (unchecked.length > 0)
      this.note(`warning: ${listed(unchecked.map(({ name }) => name))} could not be compared with the baseline.`);
  }

  /** An entry goes only when this run shows that its class is gone: the rest of the tree was not looked at. */
  record({ paths, isComplete, vm }: Coverage): void {
    const keyOf = ({ file, name }: Entry): string => `${file}\n${name}`.normalize();
    const replaced = new Set(this.present.map(keyOf));
    const moved = new Set(matchEntries(this.recorded, this.present).values());
    const kept = this.recorded.filter((entry) => {
      if (replaced.has(keyOf(entry))) return false;
      if (!isComplete) return true;
      const unmeasured = this.unmeasured.get(entry.file);
      if (unmeasured) return unmeasured.has(entry.name);
      const path = this.pathOf(entry);
      return existsSync(path) || !(moved.has(entry) || paths.some((checked) => isWithin(path, resolve(checked))));
    });
    const text = formatBaseline([...kept, ...this.present], vm);
    // A checkout on Windows may have changed the line ends, which is no reason to touch the file.
    if (text === this.text?.replaceAll("\r\n", "\n")) return this.note(`${this.shown} is up to date.`);
    writeBaselineText(this.path, this.shown, text);
    this.note(`Recorded ${classes(this.present.length)} in ${this.exists ? "" : "the new baseline "}${this.shown}.`);
  }

  private entriesOf(layouts: FileLayouts): Entry[] {
    const { profile, release } = layouts;
    const [file, vm] = [this.fileOf(layouts), vmJson(profile)];
    const other = release === profile.defaultRelease ? undefined : release;
    return writtenClasses(layouts).flatMap((each) => (each.layout ? entryOf(each, each.layout, file, vm, other) : []));
  }

  private fileOf({ file }: FileLayouts): string {
    return slashed(relative(dirname(this.path), file));
  }

  private pathOf({ file }: Entry): string {
    return resolve(dirname(this.path), file);
  }
}

function classes(count: number): string {
  return counted(count, "class", "classes");
}

function flagsOf({ id, bits, options }: RecordedVm): string {
  return `--vm ${id} --bits ${bits}${options && ` --vm-options=${JSON.stringify(options)}`}`;
}
