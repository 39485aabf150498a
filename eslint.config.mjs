import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

const CORE = ["engine", "data", "readers", "tables", "figures", "writers"];

/** What each folder of src/ may import; docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  engine: [],
  data: ["engine"],
  readers: ["engine", "data"],
  tables: ["engine", "data"],
  figures: ["engine", "data", "tables"],
  writers: ["engine", "data", "tables", "figures"],
  workbook: CORE,
  functions: ["engine", "data", "tables", "writers/text"],
  library: ["engine", "data", "tables", "writers/text"],
  taskpane: [...CORE, "workbook"],
  cli: CORE,
  hosts: [...CORE, "workbook", "taskpane", "functions"],
};

const layerRules = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  // \x2f is "/", which a selector's regular expression cannot hold.
  const [up, folder] = [
    "^(\\.\\.\\x2f)+",
    `(${Object.keys(MAY_IMPORT)
      .filter((other) => other !== layer)
      .join("|")})($|\\x2f)`,
  ];
  const exceptions = allowed.length > 0 ? `(?!(${allowed.join("|").replaceAll("/", "\\x2f")})($|[^\\w.-]))` : "";
  const exported = "ExportNamedDeclaration, ExportAllDeclaration";
  const arrows = {
    selector: `:matches(ImportDeclaration, ImportExpression, ${exported})[source.value=/${up}${exceptions}${folder}/]`,
    message: `src/${layer} may import ${allowed.join(", ") || "nothing of ours"}.`,
  };
  const noReExport = {
    selector: `:matches(${exported})[source.value=/${up}${folder}/]`,
    message: "Import it from its own folder: a re-export gets round the rule of who may import what.",
  };
  // The library's job is to export what the other folders hold, and none of them imports it.
  const rules = layer === "library" ? [arrows] : [arrows, noReExport];
  return { files: [`src/${layer}/**`], rules: { "no-restricted-syntax": ["error", ...rules] } };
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
