// `inguard build --watch`
import { dirname } from "node:path";
import { BuildError } from "../diagnostics.js";
import { Disk } from "../disk/disk.js";
import { isJavaScript } from "../paths.js";
import { Project } from "../project/project.js";
import type { BuildRequest } from "./build-arguments.js";
import { build, count } from "./build.js";
import { watchFiles } from "./watcher.js";

export function watchBuild(request: BuildRequest): void {
  const purpose = { overrides: request.overrides, interest: "calls", isOneOff: false } as const;
  let disk = new Disk();
  let projects: Project[] = [];
  let inputs: string[] = [];
  const watch = watchFiles(() => {
    if (disk.changes().length > 0) run();
  });

  /** Gives the number of errors. */
  function buildOnce(): number {
    inputs = [];
    try {
      return build(request, inputs).errors;
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      console.log(error.message);
      return 1;
    }
  }

  function run(): void {
    disk = new Disk();
    // A graph looks at each file and folder that a program may read, and at each place where an import is sought.
    projects = request.projects.map((path, index) => new Project(path, dirname(path), purpose, disk, projects[index]));
    for (const project of projects) project.readDisk();
    const started = Date.now();
    const errors = buildOnce();
    // The graph may have looked at JavaScript that the build writes each time.
    disk.renew(disk.changes().filter((path) => isJavaScript(path) && !inputs.includes(path)));
    for (const path of inputs) disk.stampAsOf(path, started);
    watch(inputs);
    console.log(`Found ${count(errors, "error")}. Watching for file changes.`);
  }

  run();
}
