// The host for webpack and Rspack.
import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };
import { version } from "../../manifest.js";
import type { HostOptions } from "../../options.js";
import { hashOf } from "../../text.js";
import { Bundling } from "./hooks.js";
import { watchGlobals } from "./webpack.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports
const { createWebpackPlugin } = require("unplugin") as typeof Unplugin;

export const webpackPlugin = createWebpackPlugin<HostOptions | undefined, false>((options) => {
  const bundling = new Bundling(options, "webpack");
  const { workspace } = bundling.session;
  return {
    // The name is a part of each module's key in webpack's cache, which must not outlive a change of options.
    name: `inguard-${hashOf(JSON.stringify([version, options])).slice(0, 8)}`,
    enforce: "pre",
    buildStart: () => workspace.refresh(),
    transform: bundling.transformHook(),
    webpack: (compiler) => watchGlobals(compiler, workspace),
  };
});
