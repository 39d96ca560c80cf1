import js from "@eslint/js";
import tseslint from "typescript-eslint";

/** Data flows down this list, so a layer may import only those before it. */
const LAYERS = [
  ...["java", "classfile", "vm", "resolve", "footprint", "heap", "advice", "report"],
  ...["disk", "builds", "lookup", "verify", "service", "lsp", "cli"],
];
const MAY_TOUCH_DISK = LAYERS.slice(LAYERS.indexOf("disk"));
const FRONT_ENDS = ["lsp", "cli"];
const BEHIND_THE_SERVICE = LAYERS.filter((layer) => ![...FRONT_ENDS, "service", "report"].includes(layer));

const forbid = (regex, message) => ({ regex, message });
const layerImports = (layers) => `^(\\.\\./)+(${layers.join("|")})(/|$)`;

function boundariesOf(layer) {
  const closed = layer === "vm" ? LAYERS.filter((other) => other !== "vm") : LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [];
  const dynamic = [];
  if (closed.length > 0) patterns.push(forbid(layerImports(closed), `${layer} must not depend on that layer.`));
  if (FRONT_ENDS.includes(layer)) {
    const message = "A front end only translates: ask service/.";
    patterns.push({ ...forbid(layerImports(BEHIND_THE_SERVICE), message), allowTypeImports: true });
    const source = layerImports(BEHIND_THE_SERVICE).replaceAll("/", "\\u002F");
    dynamic.push({ selector: `ImportExpression[source.value=/${source}/]`, message });
  }
  if (!MAY_TOUCH_DISK.includes(layer)) {
    patterns.push(forbid("^(node:)?(fs|child_process)(/|$)", "Only the layers from disk/ down touch the disk."));
  }
  if (layer !== "lsp") patterns.push(forbid("^vscode-languageserver", "Only lsp/ speaks the protocol."));
  if (layer !== "java") patterns.push(forbid("^java-parser", "Only java/ knows the parser."));
  return {
    files: [`server/src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }], "no-restricted-syntax": ["error", ...dynamic] },
  };
}

export default tseslint.config(
  { ignores: ["dist", "out", ".vscode-test", "test-results"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { eqeqeq: "error" } },
  {
    files: ["scripts/*.js"],
    languageOptions: { sourceType: "commonjs", globals: { __dirname: "readonly", process: "readonly" } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["client/**/*.{ts,tsx}", "server/**/*.ts", "scripts/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // Tests carry no annotations, but a promise that nobody awaits is an assertion that cannot fail.
    files: ["test/**/*.ts"],
    languageOptions: { parserOptions: { project: "test/tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
      "@typescript-eslint/await-thenable": "error",
    },
  },
  ...LAYERS.map(boundariesOf),
  {
    files: ["client/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [forbid("server/src/(?!protocol/)", "The client computes nothing: it shares only protocol/.")] },
      ],
    },
  },
);
