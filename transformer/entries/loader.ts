// A loader in webpack's style, for Turbopack, Rspack and thread-loader.
import { loader as guard, type LoaderContext } from "../hosts/bundlers/webpack.js";

/** It must run before the loader that removes types. */
function loader(this: object, code: string, map?: object): void {
  guard.call(this as LoaderContext, code, map);
}

export = loader;
