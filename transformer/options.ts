import { nearest } from "../runtime/nearest.js";
import { BuildError } from "./diagnostics.js";
import { normalize } from "./paths.js";

/** The options of the tsconfig plugin entry. */
export interface Options {
  /** Which types are guarded: those that hold a rule ("branded"), every written type ("all"), or only the parts that lead to a rule ("rules"). */
  types: "branded" | "all" | "rules";
  /**
   * Which functions are guarded: "all", the "exported" ones with the public members of exported classes and objects, or
   * only those of them that the `exports` or `main` of package.json lead to ("public").
   */
  functions: "all" | "exported" | "public";
  /** Whether to check return values and `@ensures`. */
  returns: boolean;
  /** What a failing guard does; "off" emits no guards, and "development" runs none when `NODE_ENV` is "production". */
  mode: "throw" | "warn" | "off" | "development";
  /** Whether guards throw a `GuardError` ("full"), or a `TypeError` or a `RangeError` with one line ("plain"). */
  errors: "full" | "plain";
  /** A file, relative to the tsconfig, and its export that makes the errors which guards throw. */
  makeError?: string;
  /** With `true`, neither the emitted JavaScript nor the declarations import inguard. */
  standalone: boolean;
  /** With `true`, errors quote all text but secrets. With `false` they show no value, as if each were a `Secret`. */
  showValues?: boolean;
  /** Whether the arguments of NestJS routes are read and checked, as `inguard/nest` has it. */
  nest: boolean;
  /** Globs or folders, relative to the tsconfig, whose files get no guards and whose tags are not read. */
  exclude: string[];
  /** The installed packages in whose declarations tags count as rules, besides those that are private or depend on inguard. */
  tagsFrom: string[];
  /** Guards on parameters and results check at most this many elements of a list, wherever `Sampled` could. */
  sample?: number;
  /** Whether results are kept between builds, or the folder for them, relative to the tsconfig. */
  cache: boolean | string;
}

/** What a Babel, Jest or bundler plugin takes. These override the tsconfig plugin entry. */
export interface HostOptions extends Partial<Options> {
  /** For a Babel, Jest or bundler plugin, the tsconfig file to use in place of the one nearest to each source file. */
  tsconfig?: string;
}

type Choice = Exclude<keyof Options, "exclude" | "tagsFrom" | "sample" | "cache" | "makeError">;

/** The values of each option that is a choice, the default first. That of `showValues` lies between its two. */
const VALUES: { [Name in Choice]-?: NonNullable<Options[Name]>[] } = {
  types: ["branded", "all", "rules"],
  functions: ["all", "exported", "public"],
  returns: [true, false],
  mode: ["throw", "warn", "off", "development"],
  errors: ["full", "plain"],
  standalone: [false, true],
  nest: [false, true],
  showValues: [true, false],
};

/** The keys that ts-patch reads, and the one with which ttsc is told to pass over an entry. */
const TS_PATCH_KEYS =
  "transform name import isEsm type after afterDeclarations transformProgram resolvePathAliases tsConfig enabled".split(
    " ",
  );

/** Whether an entry among a tsconfig's plugins is inguard's. */
export const isOwnEntry = (entry: object): boolean =>
  /^inguard(\/transformer)?$|\/inguard\/.*transformer/.test(
    String((entry as { transform?: unknown } | null)?.transform),
  );

/** A question that names the choice which was probably meant, after a space. It is empty if none is close. */
export function didYouMean(word: string, choices: string[], show: (choice: string) => string = JSON.stringify): string {
  const isStartOf = (choice: string): boolean => word.length >= 3 && choice.startsWith(word);
  const meant = nearest(word, choices) ?? choices.find(isStartOf);
  return meant ? ` Did you mean ${show(meant)}?` : "";
}

function choiceProblem(name: Choice, value: unknown): string | undefined {
  const values: unknown[] = VALUES[name];
  if (values.includes(value)) return undefined;
  const words = values.map(String);
  const meant = didYouMean(String(value), words, (word) => JSON.stringify(values[words.indexOf(word)]));
  const all = values.map((valid) => JSON.stringify(valid)).join(", ");
  return `"${name}" cannot be ${JSON.stringify(value)}.${meant} Its values are ${all}.`;
}

/** The two parts of the `makeError` option. */
export function errorMakerIn(option: string): { file: string; name: string } | undefined {
  const [, file, name] = /^(.+\.[cm]?[jt]sx?)#([\p{ID_Start}$_][\p{ID_Continue}$]*)$/u.exec(option) ?? [];
  return file && name ? { file, name } : undefined;
}

/** The path of that file, for a config in this directory. */
export const errorMakerFile = (directory: string, option: string): string =>
  normalize(directory, errorMakerIn(option)!.file);

/** What is wrong with one option, if anything. `names` are those that may be given in its place. */
function problemWith(name: string, value: unknown, names: string[]): string | undefined {
  if (Object.hasOwn(VALUES, name)) return choiceProblem(name as Choice, value);
  const isList = Array.isArray(value) && value.every((item) => typeof item === "string" && item !== "");
  if (name === "exclude") return isList ? undefined : '"exclude" must be a list of globs, such as ["src/generated"].';
  if (name === "tagsFrom") return isList ? undefined : '"tagsFrom" must be a list of packages, such as ["@acme/api"].';
  if (name === "sample") {
    const isValid = Number.isSafeInteger(value) && (value as number) >= 1;
    return isValid ? undefined : `"sample" must be a whole number of at least 1, not ${JSON.stringify(value)}.`;
  }
  if (name === "cache") {
    const isValid = typeof value === "boolean" || (typeof value === "string" && value !== "");
    return isValid ? undefined : `"cache" must be true, false or the path of a folder, not ${JSON.stringify(value)}.`;
  }
  if (name === "makeError") {
    const isValid = typeof value === "string" && !!errorMakerIn(value);
    const example = '"./src/errors.ts#makeError"';
    return isValid
      ? undefined
      : `"makeError" must name a file and its export, as in ${example}, not ${JSON.stringify(value)}.`;
  }
  return `There is no option "${name}".${didYouMean(name, names)} The options are ${names.join(", ")}.`;
}

/** The options among these keys, checked. `others` are the keys that are not options, and may be given beside them. */
function validated(given: object, others: string[]): Partial<Options> {
  const names = [
    ...Object.keys(VALUES),
    "exclude",
    "tagsFrom",
    "sample",
    "cache",
    "makeError",
    ...others.filter((other) => other === "tsconfig"),
  ];
  const entries = Object.entries(given).filter(([name, value]) => value !== undefined && !others.includes(name));
  for (const [name, value] of entries) {
    const problem = problemWith(name, value, names);
    if (problem) throw new BuildError(`inguard(bad-option): ${problem}`);
  }
  return Object.fromEntries(entries);
}

/** The options that a host was given, checked. */
export function hostOptions(given: HostOptions = {}): Partial<Options> {
  if (given.tsconfig !== undefined && typeof given.tsconfig !== "string") {
    throw new BuildError('inguard(bad-option): "tsconfig" must be the path of a tsconfig file.');
  }
  return validated(given, ["tsconfig"]);
}

/** The options that a mode from the command line or the environment sets, checked. */
export const overridesFor = (mode: string | undefined): Partial<Options> => hostOptions({ mode } as Partial<Options>);

/** The defaults, then the tsconfig plugin entry, then the host's overrides. */
export function resolveOptions(entry: object = {}, overrides: Partial<Options> = {}): Options {
  // ts-patch's own "type" key is one letter from "types".
  const type = (entry as { type?: unknown }).type;
  const others = TS_PATCH_KEYS.filter((key) => key !== "type" || type === "program");
  const choices = Object.entries(VALUES).filter(([name]) => name !== "showValues");
  const defaults = Object.fromEntries(choices.map(([name, values]) => [name, values[0]]));
  return {
    ...(defaults as unknown as Options),
    exclude: [],
    tagsFrom: [],
    cache: true,
    ...validated(entry, others),
    ...overrides,
  };
}
