// The tools that `inguard doctor` knows: how to tell that a project uses one, and whether it then adds the guards.
import { needsCompiling } from "../../paths.js";
import { settingsAt, type Facts } from "./configs.js";
import { valueOf, type Command } from "./scripts.js";
import type { Setup } from "./setup.js";

export interface Tool {
  name: string;
  /** The programs that start it. */
  programs: string[];
  /** Whether it adds the guards, or nothing if the project does not have it run TypeScript. */
  isGuarded(setup: Setup): boolean | undefined;
  /** The way that works. */
  advice: string;
}

const uses = ({ strings }: Facts, ...entries: string[]): boolean =>
  entries.some((entry) => strings.includes(`inguard/${entry}`));

/** Whether each of some things holds, or nothing if there are none. */
const allOf = <T>(things: T[], holds: (thing: T) => boolean): boolean | undefined =>
  things.length > 0 ? things.every(holds) : undefined;

const hasHooks = ({ args, variables }: Command): boolean =>
  [...args, ...variables].some((word) => word.includes("inguard/register"));

const hasEntry = (setup: Setup, command: Command): boolean => setup.tsconfigsOf(command).some(({ entry }) => entry);

const BABEL = /^(?:babel\.config\.|\.babelrc)/;
const VITE = /^vite\.config\./;
const OUTPUT = /^(?:\.\/)?(?:dist|build|out|\.[\w-]+)\//;
const RUN = "Use `inguard run FILE`, or `node --import inguard/register FILE`.";
const HOOKS = "Have it pass `--import inguard/register` to Node, in place of any other loader for TypeScript.";

const babelHasPlugin = (setup: Setup): boolean =>
  uses(setup.factsOf(...setup.filesNamed(BABEL), "package.json"), "babel");

interface Configured {
  name: string;
  programs: string[];
  config: RegExp;
  /** A package that shows that it is used, though no script runs it. */
  dependency?: string;
  hasGuards(config: Facts, setup: Setup): boolean;
  advice: string;
}

/** A tool that is set up in a config file. */
function configured({ name, programs, config, dependency, hasGuards, advice }: Configured): Tool {
  function isGuarded(setup: Setup): boolean | undefined {
    const commands = setup.runs(programs);
    const isUsed = commands.length + setup.filesNamed(config).length > 0 || (!!dependency && setup.depends(dependency));
    return isUsed ? setup.configsOf(commands, config).every((facts) => hasGuards(facts, setup)) : undefined;
  }
  return { name, programs, isGuarded, advice };
}

/** A tool whose config lists one of inguard's plugins under the key `where`. */
const withPlugin = (name: string, entry: string, where = "plugins"): Configured => ({
  name,
  programs: [name.toLowerCase()],
  config: new RegExp(`^${name.toLowerCase()}\\.config\\.`),
  hasGuards: (config) => uses(config, entry),
  advice: `In its config:\nimport inguard from "inguard/${entry}";\n${where}: [inguard(), …]`,
});

/** A tool that never adds guards when it is given such arguments. */
const unguarded = (name: string, programs: string[], advice: string, args?: RegExp): Tool => ({
  name,
  programs,
  isGuarded: (setup) => allOf(setup.runs(programs, args), () => false),
  advice,
});

/** A bundler that takes plugins only from a script. */
const scripted = (name: string, entry: string, command: [string, RegExp?], isIn: (script: Facts) => boolean): Tool => ({
  name,
  programs: [command[0]],
  isGuarded: (setup) =>
    setup.runs(...command).length === 0 && allOf(setup.buildScripts.filter(isIn), (script) => uses(script, entry)),
  advice: `Its command takes no plugins. In a build script:\nimport inguard from "inguard/${entry}";\nplugins: [inguard(), …]`,
});

/** A test runner that loads TypeScript only through the hooks that it is given. */
const hooked = (name: string, config: RegExp): Tool => ({
  name,
  programs: [name.toLowerCase()],
  isGuarded(setup) {
    const facts = setup.factsOf(...setup.filesNamed(config));
    const words = [
      ...facts.strings,
      ...setup
        .factsOf("package.json")
        .settings.flatMap(([path, value]) => (path.startsWith(`${name.toLowerCase()}.`) ? value : [])),
    ];
    const isTypeScript = (word: string): boolean => /\.[cm]?tsx?\b|^tsx?$|\b(?:tsx|ts-node|inguard)\b/.test(word);
    const commands = setup
      .runs(name.toLowerCase())
      .filter((one) => [...one.args, ...one.variables, ...words].some(isTypeScript));
    return allOf(commands, (command) => hasHooks(command) || words.some((word) => word.includes("inguard/register")));
  },
  advice: HOOKS,
});

const COMPILERS: Tool[] = [
  {
    name: "inguard build",
    programs: ["inguard"],
    isGuarded: (setup) => allOf(setup.runs("inguard", /^build\b/), () => true),
    advice: "",
  },
  {
    name: "Node with inguard's hooks",
    programs: ["node"],
    isGuarded: (setup) =>
      allOf([...setup.runs("inguard", /^run\b/), ...setup.runs("node").filter(hasHooks)], () => true),
    advice: "",
  },
  {
    name: "tsc",
    programs: ["tsc", "tsgo"],
    isGuarded(setup) {
      const emits = (command: Command): boolean =>
        setup
          .tsconfigsOf(command)
          .some(({ files, options }) => files.length > 0 && !options.noEmit && !options.emitDeclarationOnly);
      return allOf(
        setup.runs(this.programs, /^(?!.*--(?:noEmit|emitDeclarationOnly|clean))/).filter(emits),
        (command) => command.program === "tsc" && setup.isPatched(command) && hasEntry(setup, command),
      );
    },
    advice: "It ignores plugins. Put `inguard build` in its place, with the same flags.",
  },
  {
    name: "ts-patch",
    programs: ["tspc", "ts-patch"],
    isGuarded: (setup) =>
      allOf(setup.hasNativeCompiler ? [] : setup.runs("tspc"), (command) => hasEntry(setup, command)),
    advice: 'In tsconfig.json, under compilerOptions:\n"plugins": [{ "transform": "inguard/transformer" }]',
  },
  {
    name: "ts-patch",
    programs: ["tspc"],
    isGuarded: (setup) => allOf(setup.hasNativeCompiler ? setup.runs("tspc") : [], () => false),
    advice: "It does not run on TypeScript 7. Put `inguard build` in its place, with the same flags.",
  },
  {
    name: "Node",
    programs: ["node", "nodemon"],
    isGuarded: (setup) =>
      allOf(
        setup.runs(["node", "nodemon"], /\.[cm]?tsx?\b|\b(?:tsx|ts-node)\b/).filter((command) => !hasHooks(command)),
        () => false,
      ),
    advice: RUN,
  },
  unguarded("tsx", ["tsx"], RUN),
  unguarded("ts-node", ["ts-node", "ts-node-dev", "ts-node-esm"], RUN, /^(?!.*inguard\/register)/),
  unguarded("swc", ["swc"], "It reads no types. Use `inguard build`."),
  unguarded("Deno", ["deno"], "Run the output of `inguard build`.", /\.tsx?\b|^test\b/),
  {
    name: "Bun",
    programs: ["bun"],
    isGuarded(setup) {
      const { settings } = setup.factsOf("bunfig.toml");
      const preloads = ({ args }: Command): boolean =>
        settings.some(
          ([path, value]) => path === (args[0] === "test" ? "test.preload" : "preload") && value === "inguard/register",
        );
      return allOf(
        setup.runs("bun", /^(?!build\b).*\.tsx?\b|^test\b/),
        (command) => hasHooks(command) || preloads(command),
      );
    },
    advice: 'In bunfig.toml, at the top and again under [test]:\npreload = ["inguard/register"]',
  },
  scripted("Bun's bundler", "bun", ["bun", /^build\s+\S/], ({ calls }) => calls.includes("Bun.build")),
  {
    name: "Babel",
    programs: ["babel", "babel-node"],
    isGuarded: (setup) => allOf(setup.runs(["babel", "babel-node"]), () => babelHasPlugin(setup)),
    advice: 'In its config:\n"plugins": ["inguard/babel"]',
  },
];

const TEST_RUNNERS: Tool[] = [
  configured({
    name: "Jest",
    programs: ["jest"],
    config: /^jest\.config\./,
    hasGuards: (config, setup) => uses(config, "jest") || uses(setup.factsOf("package.json"), "jest"),
    advice:
      "In its config, in place of ts-jest, @swc/jest or babel-jest:\n" +
      'transform: { "\\\\.[jt]sx?$": ["inguard/jest", { presets: ["@babel/preset-env", "@babel/preset-typescript"] }] }',
  }),
  hooked("Mocha", /^\.mocharc\.(?:c?js|jsonc?)$/),
  hooked("AVA", /^ava\.config\./),
  {
    name: "Playwright",
    programs: ["playwright"],
    isGuarded(setup) {
      const config = /^playwright\.config\./;
      const commands = setup.runs("playwright", /^test\b/);
      const isUsed = setup.filesNamed(config).length > 0 || setup.depends("@playwright/test");
      if (commands.length === 0) return isUsed ? false : undefined;
      return commands.every((command) => {
        const folders = settingsAt(setup.configsOf([command], config)[0]!, "testDir");
        const named = valueOf(command.args, "--config", "-c") ?? ".";
        const isBuilt = (path: string): boolean => setup.isBuiltBy(command.earlier, path);
        return isBuilt(named) || !!allOf(folders, isBuilt);
      });
    },
    advice:
      "It compiles TypeScript itself. Have the script run `inguard build && playwright test`, and point testDir into the outDir.",
  },
];

const BUNDLERS: Tool[] = [
  configured({ ...withPlugin("Vite", "vite"), programs: ["vite", "vite-node", "react-router", "svelte-kit"] }),
  configured({
    ...withPlugin("Vitest", "vite"),
    hasGuards: (config, setup) =>
      uses(config.strings.length + config.calls.length > 0 ? config : setup.factsOf(...setup.filesNamed(VITE)), "vite"),
  }),
  configured(withPlugin("Rollup", "rollup")),
  configured(withPlugin("Rolldown", "rollup")),
  configured(withPlugin("tsdown", "rollup")),
  configured(withPlugin("tsup", "esbuild", "esbuildPlugins")),
  configured({ ...withPlugin("Rspack", "webpack"), hasGuards: (config) => uses(config, "webpack", "loader") }),
  configured({
    ...withPlugin("webpack", "webpack"),
    programs: ["webpack", "webpack-cli", "webpack-dev-server"],
    hasGuards: (config, setup) =>
      uses(config, "webpack", "loader", "babel") || (config.strings.includes("babel-loader") && babelHasPlugin(setup)),
  }),
  scripted("esbuild", "esbuild", ["esbuild"], ({ strings }) => strings.includes("esbuild")),
];

const FRAMEWORKS: Tool[] = [
  configured({
    ...withPlugin("Next", "next"),
    name: "Next.js",
    dependency: "next",
    advice: 'In next.config.ts:\nimport withInguard from "inguard/next";\nexport default withInguard(nextConfig);',
  }),
  configured({
    ...withPlugin("Astro", "vite"),
    advice: 'In its config:\nimport inguard from "inguard/vite";\nvite: { plugins: [inguard()] }',
  }),
  configured({
    ...withPlugin("Nuxt", "vite"),
    programs: ["nuxt", "nuxi"],
    advice: 'In nuxt.config.ts:\nimport inguard from "inguard/vite";\nvite: { plugins: [inguard()] }',
  }),
  configured({
    ...withPlugin("Nuxt", "rollup"),
    name: "Nuxt's server",
    programs: ["nuxt", "nuxi"],
    advice:
      'In nuxt.config.ts:\nimport inguardOnServer from "inguard/rollup";\nnitro: { rollupConfig: { plugins: [inguardOnServer()] } }',
  }),
  configured({
    ...withPlugin("Metro", "metro"),
    programs: ["metro", "expo", "react-native"],
    dependency: "react-native",
    hasGuards: (config, setup) => uses(config, "metro") || babelHasPlugin(setup),
    advice: 'In metro.config.js:\nconst withInguard = require("inguard/metro");\nmodule.exports = withInguard(config);',
  }),
  configured({
    name: "NestJS",
    programs: ["nest"],
    config: /^nest-cli\.json$/,
    hasGuards: (config, setup) =>
      uses(config, "nest") && !config.strings.includes("swc") && setup.runs("nest", /\bswc\b/).length === 0,
    advice:
      'In nest-cli.json, with the default builder and not swc:\n"compilerOptions": { "plugins": ["inguard/nest"] }',
  }),
  {
    name: "wrangler",
    programs: ["wrangler"],
    isGuarded(setup) {
      const configs = setup.configsOf(setup.runs("wrangler"), /^wrangler\.(?:toml|jsonc?)$/);
      // Cloudflare's plugin for Vite takes over the build.
      if (setup.factsOf(...setup.filesNamed(VITE)).strings.includes("@cloudflare/vite-plugin")) return undefined;
      const entries = configs.flatMap((config) => settingsAt(config, "main").map((main) => ({ config, main })));
      const isGivenSource = setup.runs("wrangler").some(({ args }) => args.some(needsCompiling));
      const compilesFunctions =
        setup.runs("wrangler", /^pages\b/).length > 0 && setup.filesNamed(/^functions$/).length > 0;
      if (isGivenSource || compilesFunctions) return false;
      const outcomes = entries.flatMap(({ config, main }) => {
        const builds = settingsAt(config, "build.command").flatMap((line) => setup.commandsOf(line));
        if (setup.isBuiltBy([...builds, ...setup.commands], main)) return true;
        // What another tool has made is that tool's to guard.
        return OUTPUT.test(main) ? [] : false;
      });
      return allOf(outcomes, Boolean);
    },
    advice:
      "It compiles TypeScript itself. In its config, with your own outDir:\n" +
      '"main": "dist/index.js",\n"build": { "command": "npx inguard build", "watch_dir": "src" }',
  },
  configured({
    name: "Angular",
    programs: ["ng"],
    dependency: "@angular/core",
    config: /^angular\.json$/,
    hasGuards: () => false,
    advice:
      "Its builder has no place for a transformer. Keep guarded functions in a package of their own, and build that with `inguard build`.",
  }),
];

export const TOOLS: Tool[] = [...COMPILERS, ...TEST_RUNNERS, ...BUNDLERS, ...FRAMEWORKS];

/** Programs that run none of a project's code. */
export const OTHER_PROGRAMS = [
  "add audit ci install link pack publish version workspace workspaces",
  "[ } done fi for",
  "cat cd chmod cp echo exit export false find git grep ls mkdir mv rm sed set sleep tee test touch true",
  "copyfiles cpx cpy del del-cli mkdirp rimraf shx",
  "attw biome dprint eslint knip lint-staged oxfmt oxlint prettier publint stylelint svelte-check tsd vue-tsc xo",
  "api-extractor changeset commitlint husky lefthook np patch-package semantic-release simple-git-hooks typedoc",
  "docker docker-compose http-server postcss sass serve tailwindcss wait-on",
].flatMap((line) => line.split(" "));
