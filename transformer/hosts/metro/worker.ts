// What Metro's workers run for each file: the guards, and then the transformer that the project had.
import type { Watched } from "../../disk/disk.js";
import { withoutBom } from "../../disk/texts.js";
import type { HostOptions } from "../../options.js";
import { normalize } from "../../paths.js";
import { handles } from "../../project/handles.js";
import { guardText } from "../guarded-text.js";
import { sharedWorkspace } from "../shared-workspaces.js";

/** What inguard adds to Metro's `transformer` settings. They are a part of the cache's key. */
export interface Settings {
  version: string;
  options: HostOptions;
  /** The path of the transformer that the project had. */
  next: string;
}

/** Metro stores this with a file's output. */
export interface TransformInfo extends Watched {
  path: string;
  state: string;
}

interface Config {
  inguard: Settings;
}

interface Worker {
  transform(config: Config, root: string, name: string, data: Buffer, options: object): Promise<object>;
  getCacheKey?(config: Config, ...rest: unknown[]): string;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const nextOf = ({ inguard }: Config): Worker => require(inguard.next) as Worker;

export const getCacheKey = (config: Config, ...rest: unknown[]): string =>
  nextOf(config).getCacheKey?.(config, ...rest) ?? "";

export async function transform(
  config: Config,
  root: string,
  name: string,
  data: Buffer,
  options: object,
): Promise<object> {
  const path = normalize(root, name);
  const text = handles(path) ? withoutBom(data.toString()) : undefined;
  if (text === undefined || !handles(path, text)) return nextOf(config).transform(config, root, name, data, options);

  const { guarded, warnings, ...watched } = guardText(path, text, config.inguard.options);
  for (const warning of warnings) console.warn(warning);
  const inguard: TransformInfo = {
    path,
    ...watched,
    state: sharedWorkspace(config.inguard.options).stateOf(path, watched),
  };
  const code = guarded ? Buffer.from(guarded.code) : data;
  return { ...(await nextOf(config).transform(config, root, name, code, options)), inguard };
}
