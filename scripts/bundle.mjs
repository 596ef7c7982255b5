// Bundles the transformer with the libraries that it uses. A tool then loads a few files, and the package has one dependency.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "rolldown";
import ts from "typescript";

const OUT = "dist/cjs/transformer";
/** A module that this many entry points need goes in one chunk with all such, since each file takes time to load. */
const SHARED_BY_MOST = 11;
const read = (path) => readFileSync(path, "utf8");
const { dependencies } = JSON.parse(read("package.json"));
const offered = readdirSync("transformer/entries").map((name) => `entries/${name.replace(/\.ts$/, "")}`);

/** The modules that the source names in a call to `loadOwn` or `ownModule`. */
function loadedByPath() {
  const names = new Set();
  for (const file of readdirSync("transformer", { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    (function visit(node) {
      const isLoad = ts.isCallExpression(node) && ["loadOwn", "ownModule"].includes(node.expression.text);
      if (isLoad && ts.isStringLiteral(node.arguments[0])) names.add(node.arguments[0].text);
      node.forEachChild(visit);
    })(ts.createSourceFile(file, read(`transformer/${file}`), ts.ScriptTarget.Latest));
  }
  return names;
}

/** Copies the declarations of the entry points, and those that they import. */
function copyDeclarations() {
  const paths = new Set(offered.map((name) => `cjs/transformer/${name}.d.ts`));
  for (const path of paths) {
    mkdirSync(dirname(`dist/${path}`), { recursive: true });
    cpSync(`build/${path}`, `dist/${path}`);
    for (const { fileName } of ts.preProcessFile(read(`build/${path}`)).importedFiles)
      if (fileName.startsWith(".")) paths.add(join(dirname(path), fileName.replace(/\.js$/, ".d.ts")));
  }
}

/** The licence of each library that is in the bundles. */
function licencesOf(chunks) {
  const roots = chunks.flatMap(({ moduleIds = [] }) =>
    moduleIds.flatMap((id) => /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id.replaceAll("\\", "/")) ?? []),
  );
  return [...new Set(roots)].sort().map((root) => {
    const { name, version } = JSON.parse(read(`${root}/package.json`));
    const file = readdirSync(root).find((one) => /^licen[cs]e/i.test(one));
    return `${name} ${version}\n\n${read(`${root}/${file}`)}`;
  });
}

export async function bundleTransformer() {
  const names = new Set([...offered, "cli/main", ...loadedByPath()]);
  const { output } = await build({
    input: Object.fromEntries([...names].map((name) => [name, `transformer/${name}.ts`])),
    platform: "node",
    external: Object.keys(dependencies),
    transform: { target: "node20.19" },
    // The code finds the package's other files from the folder that its chunks are in.
    output: {
      dir: OUT,
      format: "cjs",
      strict: true,
      chunkFileNames: "[name]-[hash].js",
      comments: false,
      codeSplitting: { groups: [{ name: "core", minShareCount: SHARED_BY_MOST }] },
    },
  });
  copyDeclarations();
  writeFileSync(`${OUT}/LICENSES.txt`, licencesOf(output).join("\n\n"));
}
