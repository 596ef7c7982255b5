// The compiler's own errors, in the order that `tsc` looks for them.

/** What is used of a program, of any version of TypeScript. */
interface Checked<Error> {
  getCompilerOptions(): { declaration?: boolean; composite?: boolean; noEmit?: boolean; noEmitOnError?: boolean };
  getSyntacticDiagnostics(): readonly Error[];
  getGlobalDiagnostics(): readonly Error[];
  getSemanticDiagnostics(): readonly Error[];
  getDeclarationDiagnostics(): readonly Error[];
}

/** Gives the errors of one kind. */
export type Stage<Error> = () => readonly Error[];

/** `optionErrors` is asked for by another name in each version. */
export function stagesOf<Error>(program: Checked<Error>, optionErrors: Stage<Error>): Stage<Error>[] {
  const { declaration, composite, noEmit, noEmitOnError } = program.getCompilerOptions();
  return [
    () => program.getSyntacticDiagnostics(),
    () => [...optionErrors(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    // An emit gives these itself.
    () => ((declaration || composite) && (noEmit || noEmitOnError) ? program.getDeclarationDiagnostics() : []),
  ];
}

/** As `tsc` does, this stops after the first kind that has any errors. */
export function firstErrors<Error>(stages: Stage<Error>[], isReal: (error: Error) => boolean): Error[] {
  for (const stage of stages) {
    const errors = stage().filter(isReal);
    if (errors.length > 0) return errors;
  }
  return [];
}
