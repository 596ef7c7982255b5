// Hearing of changes on the disk, for the commands that watch.
import { watch } from "chokidar";
import { poll } from "../hosts/poll.js";
import { isInstalled, normalize } from "../paths.js";

/** How long to wait for an editor to finish saving, in milliseconds. */
const SETTLE = 50;

/**
 * Calls `look` soon after one of the files that it is given changes, and now and then for all else that may have. It keeps
 * the process alive, and gives the function that adds files.
 */
export function watchFiles(look: () => void): (paths: readonly string[]) => void {
  const known = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(look, SETTLE);
  }
  const watcher = watch([], { ignoreInitial: true }).on("all", schedule).on("error", schedule);
  poll(look);
  setInterval(() => {}, 2 ** 30);
  return (paths) => {
    const added = paths.map((path) => normalize(path)).filter((path) => !isInstalled(path) && !known.has(path));
    for (const path of added) known.add(path);
    watcher.add(added);
  };
}
