// TypeScript 7 takes a project's options from its tsconfig alone, so flags are written into a copy of that file.
import type * as Sync from "typescript-7/sync";

const SHORT_NAMES: Record<string, string> = { target: "-t", module: "-m" };

/** The options that these flags set, as a tsconfig would spell them. */
export function optionsOf(api: Sync.API, flags: string[]): Record<string, unknown> {
  if (flags.length === 0) return {};
  const { options, raw } = api.parseCommandLine(flags);
  const parsed = options as Record<string, unknown>;
  const typed = (name: string): string => {
    const spellings = [`--${name.toLowerCase()}`, `-${name.toLowerCase()}`, SHORT_NAMES[name]];
    return flags[flags.findLastIndex((flag) => spellings.includes(flag.toLowerCase())) + 1]!;
  };
  // The compiler has made paths absolute, which is wanted, and has turned names into numbers and files, which is not.
  const spell = (name: string, value: unknown): unknown => {
    if (value === null) return null;
    if (name === "lib") return typed(name).split(",");
    return typeof value === "number" && !/^\d+$/.test(typed(name)) ? typed(name) : (parsed[name] ?? value);
  };
  // A config may not allow external code. The compiler's process is started with that flag.
  const given = Object.entries(raw ?? {}).filter(([name]) => name !== "runExternalCode");
  return Object.fromEntries(given.map(([name, value]) => [name, spell(name, value)]));
}

/** The contents of a tsconfig file, with these options in place of its own. */
export function configWith(api: Sync.API, path: string, options: Record<string, unknown>): object {
  const config = (api.readConfigFile(path).config ?? {}) as { compilerOptions?: object };
  return { ...config, compilerOptions: { ...config.compilerOptions, ...options } };
}
