export function notBuilt(form: string): never {
  throw new Error(
    `inguard: ${form}() was not replaced, so the build step did not run on this file. Use \`inguard build\` or ` +
      '`inguard run`, the plugin for your bundler or Babel, or `tspc` with { "transform": "inguard/transformer" } ' +
      "in the plugins of tsconfig.json. Plain `tsc` ignores plugins. Where a tool such as drizzle-kit or ts-node loads " +
      'the file, put NODE_OPTIONS="--import inguard/register" before its command.',
  );
}
