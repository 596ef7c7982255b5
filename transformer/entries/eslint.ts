// `export default [inguard.configs.recommended]`
import { parser } from "../hosts/eslint/parser.js";
import { findings } from "../hosts/eslint/rule.js";
import { version } from "../manifest.js";

const meta = { name: "inguard", version };
const rules = { findings };

const recommended = {
  name: "inguard/recommended",
  files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
  plugins: {
    // ESLint refuses two objects under one name, so this is the very one that the module exports.
    get inguard(): { meta: typeof meta; rules: typeof rules } {
      return module.exports as never;
    },
  },
  languageOptions: { parser },
  rules: { "inguard/findings": "error" as const },
};
const configs = { recommended };

// Node finds named exports only in an object that is written out here.
export = { meta, rules, configs };
