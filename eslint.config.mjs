import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

const CORE = ["engine", "tables", "formats", "plots"];

/** What each folder of src/ may import; docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  engine: [],
  tables: ["engine"],
  formats: ["tables"],
  plots: ["tables", "engine"],
  functions: ["engine", "tables", "formats/text"],
  library: ["engine", "tables", "formats/text"],
  taskpane: CORE,
  hosts: ["taskpane", "functions"],
  cli: CORE,
};

const layerRules = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== layer);
  // \x2f is "/", which a selector's regular expression cannot hold.
  const exceptions = allowed.length > 0 ? `(?!(${allowed.join("|").replaceAll("/", "\\x2f")})($|[^\\w.-]))` : "";
  const forbidden = `^(\\.\\.\\x2f)+${exceptions}(${others.join("|")})($|\\x2f)`;
  const imports = "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration";
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: `:matches(${imports})[source.value=/${forbidden}/]`,
          message: `src/${layer} may import ${allowed.join(", ") || "nothing of ours"}.`,
        },
      ],
    },
  };
});

export default tseslint.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { eqeqeq: ["error", "always", { null: "ignore" }] } },
  {
    files: ["{src,scripts,bench}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.tsx", "src/taskpane/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    files: ["src/hosts/excel/**"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-after-load": "error",
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-context-sync-in-loop": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-office-initialize": "error",
    },
  },
  layerRules,
);
