// `export default [inguard.configs.recommended]`
import { parser } from "../hosts/eslint/parser.js";
import { findings } from "../hosts/eslint/rule.js";
import { version } from "../manifest.js";

const plugin = { meta: { name: "inguard", version }, rules: { findings } };

const recommended = {
  name: "inguard/recommended",
  files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
  plugins: { inguard: plugin },
  languageOptions: { parser },
  rules: { "inguard/findings": "error" as const },
};

// ESLint refuses two objects under one name, so the config and the export share theirs.
const inguard = Object.assign(plugin, { configs: { recommended } });

export = inguard;
