// Builds the playground into playground/out, as static files, and serves that folder on this machine.
// `--port 0` takes any free port, and `--build` only builds.
import { build } from "esbuild";
import GithubSlugger from "github-slugger";
import { Marked } from "marked";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);
const read = (...parts) => readFileSync(join(...parts), "utf8");
const { values } = parseArgs({ options: { build: { type: "boolean" }, port: { type: "string", default: "8000" } } });

/** Where the package is among the files in memory. */
const PACKAGE = "/node_modules/inguard";

/** The standard library's files that these lead to. */
function libraries(...names) {
  const folder = dirname(require.resolve("typescript"));
  const found = new Set(names);
  return Array.from(found.values(), (name) => {
    const text = read(folder, `lib.${name}.d.ts`);
    for (const { fileName } of ts.preProcessFile(text).libReferenceDirectives) found.add(fileName);
    return [`/node_modules/typescript/lib/lib.${name}.d.ts`, text];
  });
}

function packageFiles() {
  const inRuntime = ["dist/cjs/runtime", "dist/esm/runtime"].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).flatMap((name) => (/\.(?:d\.ts|json)$/.test(name) ? `${folder}/${name}` : [])),
  );
  return ["package.json", "dist/esm/package.json", ...inRuntime].map((path) => [
    `${PACKAGE}/${path}`,
    read(ROOT, path),
  ]);
}

const EXAMPLES = join(ROOT, "playground/examples");
const EMBEDDED = {
  files: () => [...libraries("es2022", "webworker"), ...packageFiles()],
  examples: () => readdirSync(EXAMPLES).map((name) => [name, read(EXAMPLES, name)]),
};

/** Gives the transformer what Node would: its modules, and the place of each of its files in the package. */
const inBrowser = {
  name: "in-browser",
  setup(builder) {
    builder.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "embedded" }));
    builder.onLoad({ filter: /./, namespace: "embedded" }, ({ path }) => ({
      contents: JSON.stringify(Object.fromEntries(EMBEDDED[path]())),
      loader: "json",
    }));
    builder.onResolve({ filter: /^node:(?:fs|crypto|module)$/ }, ({ path }) => ({
      path: join(ROOT, `playground/compiler/node/${path.split(":")[1]}.ts`),
    }));
    builder.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const source = relative(ROOT, path).replaceAll("\\", "/");
      if (!source.startsWith("transformer/")) return undefined;
      const file = `${PACKAGE}/dist/cjs/${source}`;
      const globals = [
        `const __filename = ${JSON.stringify(file)}, __dirname = ${JSON.stringify(posix.dirname(file))};`,
        'const process = { env: {}, cwd: () => "/" };',
      ];
      return { contents: globals.join(" ") + read(path), loader: "ts" };
    });
  },
};

await build({
  absWorkingDir: join(ROOT, "playground"),
  entryPoints: {
    index: "index.html",
    style: "style.css",
    page: "page/main.ts",
    compiler: "compiler/worker.ts",
    runner: "runner/worker.ts",
  },
  outdir: "out",
  bundle: true,
  minify: true,
  format: "iife",
  loader: { ".html": "copy" },
  alias: { "node:path": "pathe" },
  define: {
    VERSIONS: JSON.stringify({ inguard: require("../package.json").version, typescript: ts.version }),
  },
  plugins: [inBrowser],
});

/** The docs as pages beside the playground. Their links to each other lead to those pages. */
function writeDocs() {
  const folder = join(ROOT, "playground/out/docs");
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(join(ROOT, "docs"))) {
    const slugger = new GithubSlugger();
    const renderer = {
      heading({ tokens, depth, text }) {
        return `<h${depth} id="${slugger.slug(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    };
    function walkTokens(token) {
      if (token.type === "link") token.href = token.href.replace(/^([\w-]+)\.md/, "$1.html");
    }
    const html = new Marked({ renderer, walkTokens }).parse(read(ROOT, "docs", name));
    const head =
      '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">';
    const page = `${head}<title>inguard</title><link rel="stylesheet" href="../style.css"><body class="docs">${html}`;
    writeFileSync(join(folder, name.replace(/md$/, "html")), page);
  }
}
writeDocs();

if (!values.build) {
  const { preview } = await import("vite");
  const root = join(ROOT, "playground");
  const server = await preview({ root, build: { outDir: "out" }, preview: { host: "127.0.0.1", port: +values.port } });
  console.log(`The playground is at ${server.resolvedUrls.local[0]}`);
}
