// The tools that `inguard doctor` knows: how to tell that a project uses one, and whether it then adds the guards.

/** What the doctor can ask about a project. */
export interface Patient {
  /** Whether a script of its package runs this command, followed by arguments that match. */
  runs(command: string, args?: RegExp): boolean;
  depends(name: string): boolean;
  /** The text of the files at its root whose names match. */
  config(name: RegExp): string;
  /** Its tsconfig has inguard's plugin entry. */
  hasEntry: boolean;
  /** One of its tsconfigs emits JavaScript. */
  emits: boolean;
}

export interface Tool {
  name: string;
  isUsed(patient: Patient): boolean;
  /** A tool that has none cannot add guards. */
  isGuarded?(patient: Patient): boolean;
  /** The way that works. */
  advice: string;
}

/** A bundler with a config file. */
function bundler(name: string, config: RegExp, entry: string, where: string): Tool {
  const command = name.toLowerCase();
  return {
    name,
    isUsed: (patient) => patient.runs(command) || !!patient.config(config),
    isGuarded: (patient) => patient.config(config).includes(`inguard/${entry}`),
    advice: `In its config:\nimport inguard from "inguard/${entry}";\n${where}: [inguard(), …]`,
  };
}

const SCRIPTS = /\.[cm]?[jt]s$/;
const BABEL = /^(?:babel\.config\.|\.babelrc)/;
const METRO = /^metro\.config\./;
const JEST = /^(?:jest\.config\.|package\.json$)/;
const RUN = "Use `inguard run FILE`, or `node --import inguard/register FILE`.";

export const TOOLS: Tool[] = [
  {
    name: "inguard build",
    isUsed: (patient) => patient.runs("inguard", /^build\b/),
    isGuarded: () => true,
    advice: "",
  },
  {
    name: "Node with inguard's hooks",
    isUsed: (patient) => patient.runs("inguard", /^run\b/) || patient.runs("node", /inguard\/register/),
    isGuarded: () => true,
    advice: "",
  },
  {
    name: "tsc",
    isUsed: (patient) => patient.emits && patient.runs("tsc", /^(?!.*--(?:noEmit|emitDeclarationOnly))/),
    advice: "It ignores plugins. Put `inguard build` in its place, with the same flags.",
  },
  {
    name: "ts-patch",
    isUsed: (patient) => patient.runs("tspc"),
    isGuarded: (patient) => patient.hasEntry,
    advice: 'In tsconfig.json, under compilerOptions:\n"plugins": [{ "transform": "inguard/transformer" }]',
  },
  { name: "Node", isUsed: (patient) => patient.runs("node", /^(?!.*inguard\/register).*\.[cm]?ts\b/), advice: RUN },
  { name: "tsx", isUsed: (patient) => patient.runs("tsx"), advice: RUN },
  { name: "ts-node", isUsed: (patient) => patient.runs("ts-node", /^(?!.*inguard\/register)/), advice: RUN },
  { name: "swc", isUsed: (patient) => patient.runs("swc"), advice: "It reads no types. Use `inguard build`." },
  { name: "Deno", isUsed: (patient) => patient.runs("deno", /\.tsx?\b/), advice: "Run the output of `inguard build`." },
  {
    name: "Bun",
    isUsed: (patient) => patient.runs("bun", /^(?!build\b).*\.tsx?\b|^test\b/),
    isGuarded: (patient) =>
      patient.config(/^bunfig\.toml$/).includes("inguard/register") ||
      !patient.runs("bun", /^(?!.*inguard\/register)(?:(?!build\b).*\.tsx?\b|test\b)/),
    advice: 'In bunfig.toml, at the top and again under [test]:\npreload = ["inguard/register"]',
  },
  {
    name: "Bun's bundler",
    isUsed: (patient) => patient.runs("bun", /^build\s+\S/) || patient.config(SCRIPTS).includes("Bun.build("),
    isGuarded: (patient) => !patient.runs("bun", /^build\s+\S/) && patient.config(SCRIPTS).includes("inguard/bun"),
    advice:
      'Its command takes no plugins. In a build script:\nimport inguard from "inguard/bun";\nBun.build({ plugins: [inguard()], … })',
  },
  {
    name: "Babel",
    isUsed: (patient) => patient.runs("babel"),
    isGuarded: (patient) => patient.config(BABEL).includes("inguard/babel"),
    advice: 'In its config:\n"plugins": ["inguard/babel"]',
  },
  {
    name: "Jest",
    isUsed: (patient) => patient.runs("jest"),
    isGuarded: (patient) => patient.config(JEST).includes("inguard/jest"),
    advice:
      "In its config, in place of ts-jest, @swc/jest or babel-jest:\n" +
      'transform: { "\\\\.[jt]sx?$": ["inguard/jest", { presets: ["@babel/preset-env", "@babel/preset-typescript"] }] }',
  },
  bundler("Vite", /^vite\.config\./, "vite", "plugins"),
  {
    ...bundler("Vitest", /^vitest\.config\./, "vite", "plugins"),
    isGuarded: (patient) =>
      (patient.config(/^vitest\.config\./) || patient.config(/^vite\.config\./)).includes("inguard/vite"),
  },
  bundler("Rollup", /^rollup\.config\./, "rollup", "plugins"),
  bundler("tsdown", /^tsdown\.config\./, "rollup", "plugins"),
  bundler("tsup", /^tsup\.config\./, "esbuild", "esbuildPlugins"),
  bundler("Rspack", /^rspack\.config\./, "webpack", "plugins"),
  {
    ...bundler("webpack", /^webpack\.config\./, "webpack", "plugins"),
    isGuarded: (patient) =>
      /inguard\/(?:webpack|loader|babel)/.test(patient.config(/^webpack\./) + patient.config(BABEL)),
  },
  {
    name: "esbuild",
    isUsed: (patient) => patient.runs("esbuild") || /["']esbuild["']/.test(patient.config(/^(?:build|esbuild)\./)),
    isGuarded: (patient) => !patient.runs("esbuild") && patient.config(SCRIPTS).includes("inguard/esbuild"),
    advice:
      'Its command takes no plugins. In a build script:\nimport inguard from "inguard/esbuild";\nplugins: [inguard(), …]',
  },
  {
    name: "Next.js",
    isUsed: (patient) => patient.depends("next"),
    isGuarded: (patient) => patient.config(/^next\.config\./).includes("inguard/next"),
    advice: 'In next.config.ts:\nimport withInguard from "inguard/next";\nexport default withInguard(nextConfig);',
  },
  {
    ...bundler("Astro", /^astro\.config\./, "vite", "vite.plugins"),
    advice: 'In its config:\nimport inguard from "inguard/vite";\nvite: { plugins: [inguard()] }',
  },
  {
    name: "Metro",
    isUsed: (patient) => patient.depends("react-native") || patient.runs("metro") || !!patient.config(METRO),
    isGuarded: (patient) =>
      patient.config(METRO).includes("inguard/metro") || patient.config(BABEL).includes("inguard/babel"),
    advice: 'In metro.config.js:\nconst withInguard = require("inguard/metro");\nmodule.exports = withInguard(config);',
  },
  {
    name: "NestJS",
    isUsed: (patient) => patient.runs("nest"),
    isGuarded(patient: Patient): boolean {
      const config = patient.config(/^nest-cli\.json$/);
      return config.includes("inguard/nest") && !config.includes('"swc"') && !patient.runs("nest", /\bswc\b/);
    },
    advice:
      'In nest-cli.json, with the default builder and not swc:\n"compilerOptions": { "plugins": ["inguard/nest"] }',
  },
];
