// What scripts/playground.mjs puts into the bundles.

declare module "embedded:files" {
  /** The standard library, and the files of the package that a build reads, by their paths. */
  const files: Record<string, string>;
  export default files;
}

declare module "embedded:examples" {
  /** The text of each file in examples/, by its name. */
  const examples: Record<string, string>;
  export default examples;
}

declare const VERSIONS: { inguard: string; typescript: string };
