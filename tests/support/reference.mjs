// Guards as a whole program gives them, with no graph, slice or cache, and as a host's workspace does.

/** The modules of an unbundled sandbox's copy of the package, each by its name. */
export const internalsOf = (sandbox) => (name) =>
  sandbox.require(sandbox.path(`node_modules/inguard/dist/cjs/transformer/${name}.js`));

export function comparing(sandbox) {
  const internal = internalsOf(sandbox);
  const { applyToText } = internal("apply/to-text");
  const { formatDiagnostic } = internal("frame");

  /** The files of a config's whole program, and each of these files' code and warnings. */
  function expected(configPath, paths, options = {}) {
    const config = internal("project/config").loadConfig(configPath);
    const program = new (internal("project/program").Program)(
      config,
      new (internal("disk/texts").Texts)(),
      options,
      "",
    );
    const results = paths.map((path) => {
      const source = program.source(path);
      const [result] = internal("analyze").analyze(program.reader, [source], false);
      const { code } = applyToText(internal("generate/placement").place(result));
      return [code, ...result.diagnostics.map(formatDiagnostic)];
    });
    const files = program.reader.context.checker.files();
    program.close();
    return { results, files };
  }

  const through = (workspace, paths) =>
    paths.map((path) => {
      const code = internal("disk/texts").readText(path);
      const { analysis, warnings } = workspace.transform(path, code);
      return [analysis ? applyToText(analysis).code : code, ...warnings];
    });

  return { Workspace: internal("hosts/workspace").Workspace, expected, through };
}
