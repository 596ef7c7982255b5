// What a host tells its tool to watch for a file.
import type { Watched } from "../disk/disk.js";

export const NOTHING_WATCHED: Watched = { dependencies: [], missing: [] };

export const pathsIn = ({ dependencies, missing }: Watched): string[] => [...dependencies, ...missing];

export const joinWatched = (...all: Watched[]): Watched => ({
  dependencies: [...new Set(all.flatMap(({ dependencies }) => dependencies))],
  missing: [...new Set(all.flatMap(({ missing }) => missing))],
});

/** What a host should watch after `transform` has thrown this error, so that it builds again when the mistake is fixed. */
export const watchedBy = (error: unknown): Watched => {
  const { dependencies = [], missing = [] } = error as Partial<Watched>;
  return { dependencies, missing };
};
