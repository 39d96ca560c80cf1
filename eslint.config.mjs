import js from "@eslint/js";
import tseslint from "typescript-eslint";

/** Data flows down this list, so a layer may import only those before it. */
const LAYERS = ["java", "classfile", "resolve", "heap", "advice", "report", "project", "service", "lsp", "cli"];
const MAY_TOUCH_DISK = ["project", "lsp", "cli"];

const forbid = (regex, message) => ({ regex, message });
const layerImports = (layers) => `^(\\.\\.?/)+(${layers.join("|")})(/|$)`;

function boundariesOf(layer) {
  const closed = layer === "vm" ? LAYERS : LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [];
  if (closed.length > 0) patterns.push(forbid(layerImports(closed), `${layer} must not depend on that layer.`));
  if (!MAY_TOUCH_DISK.includes(layer)) {
    patterns.push(forbid("^(node:)?(fs|child_process)(/|$)", "Only project/ and the front ends touch the disk."));
  }
  if (layer !== "lsp") patterns.push(forbid("^vscode-languageserver", "Only lsp/ speaks the protocol."));
  if (layer !== "java") patterns.push(forbid("^java-parser", "Only java/ knows the parser."));
  return {
    files: [layer === "service" ? "server/src/service.ts" : `server/src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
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
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  ...["vm", ...LAYERS].map(boundariesOf),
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
