import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  // Generated output is pinned as it is, and these inputs are wrong on purpose.
  {
    ignores: ["dist", "**/node_modules", "*/out", "fixtures/*/output.js", "tests/frozen/*/", "fixtures/diagnostics"],
  },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["runtime/**", "testing/**", "transformer/**"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-explicit-any": "error",
    },
  },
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
    files: ["fixtures/**", "tests/programs/**"],
    rules: {
      "@typescript-eslint/no-namespace": "off",
      "@typescript-eslint/no-unused-vars": "off",
      "no-shadow-restricted-names": "off",
    },
  },
];
