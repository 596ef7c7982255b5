// What the graph knows of one file, as plain data.

/** A name that an import binds. Code that imports in place, as `import("a").B` does, gets a made-up local name. */
export interface Binding {
  local: string;
  specifier: string;
  /** The name that the module exports, or "*" for all of it. */
  name: string;
}

export interface Declaration {
  name: string;
  /** The names that its type is made from. */
  madeFrom: string[];
  /** Its value may be that of one of those names, as it is after `const test = is`. */
  mayBeAlias: boolean;
}

/** Every list of names holds only those that the file declares at its top, or imports. */
export interface Outline {
  bindings: Binding[];
  declarations: Declaration[];
  exports: [exported: string, local: string][];
  /** The modules that it exports all of. */
  stars: string[];
  /** It may export more than is listed, as CommonJS and JSDoc do. */
  isOpen: boolean;
  /** Every module that it brings into a program. */
  specifiers: string[];
  /** Some of those are named only in an expression or in JSDoc, which the compiler does not follow in every kind of file. */
  importsInPlace: boolean;
  /** The names that its guards and warnings could come from. */
  uses: string[];
  /** The names that it calls, any of which could be `check`, `is` or the like. */
  calls: string[];
  /** Every name that it mentions. */
  mentions: string[];
  /** The names that its global declarations and augmentations are made from, if it has any. */
  globals?: string[];
  /** It has a tag, or one of inguard's names in JSDoc, and so any of its types may hold a rule. */
  statesRules: boolean;
  /** It may have misspelt the name of a type, which matters only in a project that has rules. */
  mayHaveTypo: boolean;
  /** It could not be parsed, so none of the above can be trusted. */
  isUnread?: boolean;
}

export const isOurs = (specifier: string): boolean => /^inguard(?:\/|$)/.test(specifier);
