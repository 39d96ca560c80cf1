import { stringsIn, type Statement } from "./script";
import type { Values } from "./values";

export interface Plugin {
  readonly id: string;
  readonly version?: string;
  /** False where a root script only names the version for its subprojects. */
  readonly isApplied: boolean;
}

function pluginIn({ blocks, text }: Statement, values: Values): Plugin | undefined {
  const isApplied = !/\bapply[ (]+false/.test(text);
  if (/^apply[ (]+plugin\b/.test(text)) return { id: stringsIn(text)[0] ?? "", isApplied };
  if (blocks.at(-1) !== "plugins") return undefined;
  const alias = /\blibs\.plugins\.([\w.]+)/.exec(text)?.[1];
  const [id = "", version] =
    alias === undefined ? stringsIn(text) : (values.catalog()?.plugins.get(alias)?.split(":") ?? []);
  return { id: id || text.replaceAll("`", ""), version: version && values.evaluate(`"${version}"`), isApplied };
}

export function pluginsIn(statements: readonly Statement[], values: Values): Plugin[] {
  return statements.flatMap((statement) => pluginIn(statement, values) ?? []);
}

export function isAndroid(statements: readonly Statement[], values: Values): boolean {
  const hasBlock = statements.some(({ blocks }) => blocks[0] === "android");
  return (
    hasBlock ||
    pluginsIn(statements, values).some(({ id, isApplied }) => isApplied && /^com\.android\.(?!lint|settings)/.test(id))
  );
}

const CORE_PLUGIN =
  /^(org\.gradle\.)?(java(-[a-z-]+)?|jvm-[a-z-]+|application|war|ear|base|distribution|groovy|scala|antlr|(maven|ivy)(-publish)?|signing|jacoco(-[a-z-]+)?|checkstyle|pmd|codenarc|idea|eclipse(-wtp)?|project-report)$/;

/** Gradle's own plugins, none of which sets a release. */
export function isCore(id: string): boolean {
  return CORE_PLUGIN.test(id);
}
