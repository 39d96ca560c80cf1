import path from "node:path";
import type { Disk } from "../../disk/disk";
import { firstOf } from "../../caching";
import { isDynamic, type Dependency } from "../dependency";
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
  const isStrict = notation?.endsWith("!!");
  return group && artifact ? [{ group, artifact, version: version || undefined, isStrict, classifier }] : [];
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

/** What the `version { strictly "1.2" }` in a dependency's own block says. */
function richVersionOf(head: Statement, statements: readonly Statement[], values: Values): Partial<Dependency> {
  const depth = head.blocks.length;
  const inside = statements.filter(({ blocks }) => blocks[depth] === head.text && blocks[depth + 1] === "version");
  const [strictly, require, prefer] = ["strictly", "require", "prefer"].map((kind) =>
    firstOf(inside, ({ text }) => (text.startsWith(kind) ? values.evaluate(text.slice(kind.length)) : undefined)),
  );
  const bound = strictly ?? require;
  const version = bound === undefined || isDynamic(bound) ? (prefer ?? bound) : bound;
  return version === undefined ? {} : { version, isStrict: strictly !== undefined };
}

export function declaredIn(statements: readonly Statement[], context: ScriptContext): Declared {
  const declared: Declared = { dependencies: [], platforms: [], constraints: [] };
  const inVersions = statements.filter(({ blocks }) => blocks.at(-1) === "version");
  for (const statement of statements) {
    const { blocks, text } = statement;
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
    const rich = richVersionOf(statement, inVersions, context.values);
    list.push(...fromArguments(platform ?? given, context).map((dependency) => ({ ...dependency, ...rich, scope })));
  }
  return declared;
}
