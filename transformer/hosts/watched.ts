// What a host tells its tool to watch for a file.
import type { Footprint } from "../project/graph/graph.js";

/** What can change a file's guards. */
export interface Watched {
  /** The files that can, if they are edited or removed. */
  dependencies: string[];
  /** The files that can, if they are made. */
  missing: string[];
}

export const NOTHING_WATCHED: Watched = { dependencies: [], missing: [] };

export const pathsIn = ({ dependencies, missing }: Watched): string[] => [...dependencies, ...missing];

export const watchedIn = (footprint: Footprint): Watched => ({
  dependencies: footprint.dependencies(),
  missing: footprint.missing(),
});

export const joinWatched = (...all: Watched[]): Watched => ({
  dependencies: [...new Set(all.flatMap(({ dependencies }) => dependencies))],
  missing: [...new Set(all.flatMap(({ missing }) => missing))],
});

/** What a host should watch after `transform` has thrown this error, so that it builds again when the mistake is fixed. */
export const watchedBy = (error: unknown): Watched => {
  const { dependencies = [], missing = [] } = error as Partial<Watched>;
  return { dependencies, missing };
};
