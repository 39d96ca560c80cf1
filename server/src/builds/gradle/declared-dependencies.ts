import path from "node:path";
import type { Disk } from "../../disk/disk";
import type { Dependency } from "../dependency";
import { argumentsIn, stringsIn, type Statement } from "./script";
import type { Values } from "./values";

/** The group of a dependency on another project of the build. Its artifact is the project's path or accessor. */
export const PROJECT_GROUP = ":project";

export interface Declared {
  readonly dependencies: Dependency[];
  /** BOMs. */
  readonly platforms: Dependency[];
  readonly constraints: Dependency[];
}

export interface ScriptContext {
  readonly folder: string;
  readonly values: Values;
  readonly disk: Disk;
}

const CONFIGURATION =
  /^["']?(\w*?)(implementation|api|compile|compileOnly|compileOnlyApi|provided|providedCompile)["']?(?: ?\((.*)\)| (.*))$/i;

function fromNotation(notation: string | undefined): Dependency[] {
  const [group, artifact, version, classifier] = notation?.replace(/@\w+$|!!$/, "").split(":") ?? [];
  return group && artifact ? [{ group, artifact, version: version || undefined, classifier }] : [];
}

function fromFiles(argument: string, { folder, values, disk }: ScriptContext): Dependency[] {
  const named = stringsIn(argument).filter((text) => !/^(dir|includes?|excludes?)$|\*/.test(text));
  const places = named
    .flatMap((text) => values.evaluate(`"${text}"`) ?? [])
    .map((place) => path.resolve(folder, place));
  const files = argument.startsWith("files")
    ? places
    : places.flatMap((tree) =>
        [...disk.list(tree).files].filter((name) => /\.[aj]ar$/.test(name)).map((name) => path.join(tree, name)),
      );
  return files.map((file) => ({ group: "", artifact: file, file }));
}

function fromArgument(argument: string, context: ScriptContext): Dependency[] {
  const { values } = context;
  if (/^(files|fileTree) ?\(/.test(argument)) return fromFiles(argument, context);
  const project = /^project ?\(/.test(argument)
    ? stringsIn(argument).find((text) => text !== "path")
    : /^projects\.[\w.]+$/.exec(argument)?.[0];
  if (project !== undefined) return [{ group: PROJECT_GROUP, artifact: project }];
  const alias = /^(?:rootProject\.)?libs\.([\w.]+?)(?:\.get\(\))?$/.exec(argument)?.[1];
  return [...((alias && values.catalog()?.libraries.get(alias)) || fromNotation(values.evaluate(argument)))];
}

function fromArguments(text: string, context: ScriptContext): Dependency[] {
  const all = argumentsIn(text);
  const named = (key: string): string => {
    const value = all.map((each) => new RegExp(`^${key} ?[:=] ?(.+)`).exec(each)?.[1]).find(Boolean);
    return context.values.evaluate(value ?? "") ?? "";
  };
  if (named("group") === "") return all.flatMap((argument) => fromArgument(argument, context));
  return fromNotation(["group", "name", "version", "classifier"].map(named).join(":"));
}

export function declaredIn(statements: readonly Statement[], context: ScriptContext): Declared {
  const declared: Declared = { dependencies: [], platforms: [], constraints: [] };
  for (const { blocks, text } of statements) {
    const bom = /^mavenBom ?(.+)/.exec(text)?.[1];
    if (bom !== undefined) declared.platforms.push(...fromNotation(context.values.evaluate(bom)));

    const match = blocks.includes("dependencies") ? CONFIGURATION.exec(text) : null;
    if (!match) continue;
    const [, prefix = "", kind = "", bracketed, bare] = match;
    const given = bracketed ?? bare ?? "";
    const platform = /^(?:enforcedP|p)latform ?\((.*)\)$/.exec(given)?.[1];
    const scope = /test|jmh/i.test(prefix) ? "test" : /only$|provided/i.test(kind) ? "provided" : "compile";
    const list =
      platform !== undefined
        ? declared.platforms
        : blocks.includes("constraints")
          ? declared.constraints
          : declared.dependencies;
    list.push(...fromArguments(platform ?? given, context).map((dependency) => ({ ...dependency, scope })));
  }
  return declared;
}
