// The ways in which an import can lead to a type. Each is given a name, and the text of the module at its end. It gives the
// specifier, the files, the links and the compiler's options, and the file that holds that text.
const installed = (name, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: { name, types: "index.d.ts", ...manifest },
});
const from = (specifier) => `export * from "${specifier}";`;

/** A package whose declarations pass on what another specifier means. */
const passingOn = (n, specifier, end, more = {}) => ({
  specifier: n,
  end,
  ...more,
  files: { ...installed(n, more.manifest), [`node_modules/${n}/index.d.ts`]: from(specifier), ...more.files },
});

export const LAYOUTS = {
  "a relative path": (n) => ({ specifier: `./${n}`, end: `src/${n}.ts` }),
  "a path with .js": (n) => ({ specifier: `./${n}.js`, end: `src/${n}.tsx` }),
  "a path with .d.ts": (n) => ({ specifier: `../lib/${n}.d.ts`, end: `lib/${n}.ts` }),
  "a folder": (n) => ({ specifier: `./${n}`, end: `src/${n}/index.d.ts` }),
  "a folder with a manifest": (n) => ({
    specifier: `../lib/${n}`,
    end: `lib/${n}/types/main.d.ts`,
    files: { [`lib/${n}/package.json`]: { types: "types/main.d.ts" } },
  }),
  paths: (n) => ({
    specifier: `@${n}/a`,
    end: `lib/${n}/a.ts`,
    paths: { [`@${n}/*`]: ["./nowhere/*", `./lib/${n}/*`] },
  }),
  "paths that start with a slash": (n) => ({
    specifier: `/${n}/a`,
    end: `lib/${n}/a.ts`,
    paths: { [`/${n}/*`]: [`./lib/${n}/*`] },
  }),
  "paths into a package": (n) => ({
    specifier: `~${n}`,
    end: `node_modules/${n}/deep/a.d.ts`,
    paths: { [`~${n}`]: [`./node_modules/${n}/deep/a`] },
  }),
  rootDirs: (n) => ({ specifier: `./${n}`, end: `generated/${n}.d.ts`, options: { rootDirs: ["src", "generated"] } }),
  moduleSuffixes: (n) => ({ specifier: `./${n}`, end: `src/${n}.ios.ts`, options: { moduleSuffixes: [".ios", ""] } }),
  typeRoots: (n) => ({ specifier: n, end: `typings/${n}/index.d.ts`, options: { typeRoots: ["./typings"] } }),
  imports: (n) => ({ specifier: `#${n}`, end: `lib/${n}.ts`, imports: { [`#${n}`]: { types: `./lib/${n}.ts` } } }),
  "imports that lead to each other": (n) => ({
    specifier: `#${n}/a`,
    end: `lib/${n}/a.ts`,
    imports: { [`#${n}/*`]: `#next-${n}/*`, [`#next-${n}/*`]: `./lib/${n}/*.ts` },
  }),
  "a package": (n) => ({ specifier: n, end: `node_modules/${n}/index.d.ts`, files: installed(n) }),
  "a package of types": (n) => ({ specifier: `@s/${n}`, end: `node_modules/@types/s__${n}/index.d.ts` }),
  "a linked package": (n) => ({
    specifier: n,
    end: `packages/${n}/main.ts`,
    files: { [`packages/${n}/package.json`]: { types: "main.ts" } },
    links: { [`node_modules/${n}`]: `packages/${n}` },
  }),
  "a linked package whose types lie outside it": (n) => ({
    specifier: n,
    end: `shared/${n}.d.ts`,
    files: { [`packages/${n}/package.json`]: { types: `../../shared/${n}.d.ts` } },
    links: { [`node_modules/${n}`]: `packages/${n}` },
  }),
  "a package in a store": (n) => ({
    specifier: n,
    end: `node_modules/.store/${n}/node_modules/${n}/index.d.ts`,
    links: { [`node_modules/${n}`]: `node_modules/.store/${n}/node_modules/${n}` },
  }),
  "a package that imports a hidden one": (n) => passingOn(n, `.${n}/client`, `node_modules/.${n}/client/index.d.ts`),
  "a package that imports its neighbour by a path": (n) => passingOn(n, `../${n}-b/a`, `node_modules/${n}-b/a.d.ts`),
  "a package that imports the user's file": (n) => passingOn(n, `../../lib/${n}`, `lib/${n}.ts`),
  "a package that imports an alias": (n) =>
    passingOn(n, `$${n}`, `lib/${n}.ts`, { paths: { [`$${n}`]: [`./lib/${n}.ts`] } }),
  "a package with imports of its own": (n) =>
    passingOn(n, "#x", `node_modules/${n}-b/index.d.ts`, { manifest: { imports: { "#x": `${n}-b` } } }),
  "a package with a package of its own": (n) =>
    passingOn(n, "inner", `node_modules/${n}/node_modules/inner/index.d.ts`),
  "a package with a package deep inside it": (n) =>
    passingOn(n, "./dist/a", `node_modules/${n}/dist/node_modules/inner/index.d.ts`, {
      files: { [`node_modules/${n}/dist/a.d.ts`]: from("inner") },
    }),
};

/** The ways in which a file of global declarations gets into a program with no import of the file that uses them. */
export const GLOBAL_LAYOUTS = {
  "a listed file": (n) => ({ end: `src/${n}.d.ts` }),
  "types that name a file": (n) => ({ end: `lib/${n}.d.ts`, types: [`./lib/${n}.d.ts`] }),
  "types that name a package": (n) => ({ end: `node_modules/@types/${n}/index.d.ts`, types: [n] }),
  "a directive": (n) => ({
    end: `node_modules/${n}/index.d.ts`,
    files: { [`src/${n}.d.ts`]: `/// <reference types="${n}" />` },
  }),
  ...Object.fromEntries(
    Object.entries(LAYOUTS).map(([name, layout]) => [
      `another file's import of ${name}`,
      (n) => {
        const { specifier, files, ...rest } = layout(n);
        return { ...rest, files: { ...files, [`src/${n}-importer.ts`]: `import type {} from "${specifier}";` } };
      },
    ]),
  ),
};
