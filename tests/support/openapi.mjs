// A linter for OpenAPI documents, from a project that has installed `LINTER` and has the files of `LINTER_FILES`.
import { pathToFileURL } from "node:url";

export const LINTER = "@redocly/openapi-core@2";
export const LINTER_FILES = { "linter.mjs": 'export * from "@redocly/openapi-core";' };

/** What the linter finds against the specification, and in the examples. */
export async function lint(project, document) {
  const { createConfig, lintFromString } = await import(pathToFileURL(project.path("linter.mjs")));
  const names = ["struct", "nullable-type-sibling", "no-unresolved-refs", "no-invalid-schema-examples"];
  names.push("no-enum-type-mismatch", "no-schema-type-mismatch", "no-required-schema-properties-undefined");
  const config = await createConfig({ rules: Object.fromEntries(names.map((name) => [name, "error"])) });
  const problems = await lintFromString({
    source: JSON.stringify(document),
    absoluteRef: project.path("api.json"),
    config,
  });
  return problems.map(({ message, location }) => `${message} at ${location[0].pointer}`);
}
