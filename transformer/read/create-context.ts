import type { Checker } from "../compiler/checker.js";
import type { ProjectFolders } from "../disk/packages.js";
import { Context } from "./context.js";
import type { ShadowSource } from "./shadow/types.js";
import { ShapeReader } from "./types/shapes.js";

/** The context for one state of a program. */
export const createContext = (
  checker: Checker,
  shadows: ShadowSource,
  importExtension: ".js" | "",
  folders: ProjectFolders,
): Context => new Context(checker, shadows, importExtension, folders, (context) => new ShapeReader(context));
