// The modules that are loaded by their paths. The package's build bundles each as an entry point: see scripts/bundle.mjs.
import { OWN_CODE, toNative } from "./paths.js";

/** The path of one, by a name such as "entries/loader". */
export const ownModule = (name: string): string => toNative(`${OWN_CODE}/cjs/transformer/${name}.js`);

/** Loads one that most runs do without. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const loadOwn = <Exports>(name: string): Exports => require(ownModule(name)) as Exports;
