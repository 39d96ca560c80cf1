import type { Plugin } from "esbuild";

export const JAVA_PARSER = "node_modules/java-parser/src/index.js";

const NAME_CHARACTERS = `
  const codes = (characters) => new Set([...characters].map((character) => character.charCodeAt(0)));
  const letters = "abcdefghijklmnopqrstuvwxyz";
  export const firstIdentChar = codes(letters);
  export const restIdentChar = codes(letters + "0123456789");`;

/** java-parser only ever sees the names `n0`, `n1`, ..., so its tables of Unicode letters, slow to build, are left out. */
export const leanJavaParser: Plugin = {
  name: "lean-java-parser",
  setup(build) {
    build.onLoad({ filter: /java-parser[\\/]src[\\/]unicodesets\.js$/ }, () => ({ contents: NAME_CHARACTERS }));
  },
};

/** Leaves java-parser out of a bundle, which loads it from `path` when a declaration needs it. */
export function javaParserFrom(path: string): Plugin {
  return {
    name: "java-parser-from",
    setup: (build) => build.onResolve({ filter: /^java-parser$/ }, () => ({ path, external: true })),
  };
}
