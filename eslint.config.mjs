import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** The parts of the transformer. Each may import those before it, and none after. */
const LAYERS = [
  "disk",
  "contract",
  "compiler",
  "read",
  "plan",
  "generate",
  "findings",
  "analyze",
  "project",
  "apply",
  "hosts",
  "cli",
  "entries",
];

/** What a part may not import, though it comes earlier. A plan is all that generated code is made from. */
const ALSO_BARRED = { plan: ["compiler", "read"], generate: ["compiler", "read"], project: ["analyze"] };

const TOP_LEVEL = ":matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration";
const NO_STATE = "Keep state in an object that has an owner, and not in a module.";

/** What a reader would have to stop and decode. */
const UNPLAIN = [
  { selector: `${TOP_LEVEL}[kind="let"]`, message: NO_STATE },
  {
    selector: `${TOP_LEVEL} > VariableDeclarator > NewExpression[callee.name=/(Map|Set)$/][arguments.length=0]`,
    message: NO_STATE,
  },
  {
    selector:
      ":matches(LogicalExpression, ConditionalExpression, BinaryExpression) > :matches(AssignmentExpression, UpdateExpression)",
    message: "Give an effect a statement of its own.",
  },
];

function barring(files, layers) {
  const regex = `^(\\.\\.?/)+(${layers.join("|")})(/|(?<=analyze)\\.js$)`;
  const message = "Imports run one way: see docs/architecture.md.";
  return { files, rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] } };
}

export default [
  // Generated output is pinned as it is, and these inputs are wrong on purpose.
  {
    ignores: ["build", "dist", "**/node_modules", "*/out", "fixtures/*/output.js", "fixtures/diagnostics"],
  },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["runtime/**", "testing/**", "transformer/**", "playground/**"],
    ignores: ["playground/examples/**"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-explicit-any": "error",
      "no-cond-assign": ["error", "always"],
      "no-multi-assign": "error",
      "no-nested-ternary": "error",
      "no-return-assign": ["error", "always"],
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-restricted-syntax": ["error", ...UNPLAIN],
    },
  },
  barring(["transformer/*.ts"], LAYERS),
  ...LAYERS.slice(0, -1).map((layer, index) =>
    barring(
      [`transformer/${layer}/**`, `transformer/${layer}.ts`],
      [...LAYERS.slice(index + 1), ...(ALSO_BARRED[layer] ?? [])],
    ),
  ),
  {
    files: ["runtime/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(?!\\./)", message: "The runtime imports only itself." }] },
      ],
    },
  },
  {
    // Fixtures hide globals, use namespaces and name values only in types and tags, as users' code does.
    files: ["fixtures/**", "tests/programs/**", "tests/apps/**"],
    rules: {
      "@typescript-eslint/no-namespace": "off",
      "@typescript-eslint/no-unused-vars": "off",
      "@typescript-eslint/no-empty-object-type": "off",
      "no-shadow-restricted-names": "off",
    },
  },
];
