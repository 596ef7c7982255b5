// Code is generated before it is known where its helpers will stand. So it names each helper, and the runtime, by a link,
// which placing resolves. A link is a name between two NUL characters, and users' text has those only as escapes.
const MARK = "\0";

export const link = (name: string): string => MARK + name + MARK;

/** This follows one of the user's values, which only the user's own file can see. It stands for nothing. */
export const USERS_VALUE = link("");

/** The name in a link. */
export const nameIn = (linked: string): string => linked.slice(1, -1);

/** The names that code links to, in order and each once. `USERS_VALUE` gives an empty one. */
export const linksIn = (code: string): string[] => [...new Set(code.split(MARK).filter((_, index) => index % 2 === 1))];

/** Puts code in the place of each link. */
export const resolveLinks = (code: string, resolve: (name: string) => string): string =>
  code
    .split(MARK)
    .map((piece, index) => (index % 2 === 1 && piece ? resolve(piece) : piece))
    .join("");

/** Code in which each helper goes by its own name. */
export const unlinked = (code: string): string => code.replaceAll(MARK, "");

/** Makes some links lead to other names. */
export const redirect = (code: string, names: Map<string, string>): string =>
  code
    .split(MARK)
    .map((piece, index) => (index % 2 === 1 ? (names.get(piece) ?? piece) : piece))
    .join(MARK);

/** Source code of the user's, which can hold a NUL only in a literal or a comment. */
export const withoutMarks = (code: string): string =>
  code.replace(/\\?[^]/g, (piece) => (piece.endsWith(MARK) ? "\\x00" : piece));
