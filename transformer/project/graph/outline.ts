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

/** What a file declares that other files see without an import. */
export interface Globals {
  /** The global names, and the modules that it declares or augments. */
  names: string[];
  modules: string[];
  /** The names that those are made from. */
  madeFrom: string[];
}

/** A statement at the top of a file, which may come to have guards or warnings. */
export interface Statement {
  /** The names that those could come from. */
  uses: string[];
  /** The names that it calls, any of which could be `check`, `is` or the like. */
  calls: string[];
  /** Those of them that get no type argument, and so may take a type from any of `mentions`. */
  untypedCalls: string[];
  mentions: string[];
}

/** Every list of names holds only those that the file declares at its top, imports, or takes from the global scope. */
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
  /** Where the text of a specifier starts, each time that it is written outside a comment. */
  offsets: [specifier: string, offset: number][];
  statements: Statement[];
  /** Every name that it mentions. */
  mentions: string[];
  globals?: Globals;
  /** It has a tag, or one of inguard's names in JSDoc, and so any of its types may hold a rule. */
  statesRules: boolean;
  /** The names of types that it may have misspelt, which matter only in a project that has rules. */
  typos: string[];
  /** It could not be parsed, so none of the above can be trusted. */
  isUnread?: boolean;
}

/** The outline of a file that nothing is known of. */
export const UNREAD: Outline = {
  bindings: [],
  declarations: [],
  exports: [],
  stars: [],
  isOpen: true,
  specifiers: [],
  offsets: [],
  statements: [],
  mentions: [],
  statesRules: false,
  typos: [],
  isUnread: true,
};

export const isOurs = (specifier: string): boolean => /^inguard(?:\/|$)/.test(specifier);
