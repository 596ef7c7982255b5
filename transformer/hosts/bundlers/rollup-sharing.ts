// The hooks through which Rollup and Vite load shared helpers.
import { RUNTIME_SPECIFIER } from "../../generate/format.js";
import type { Placing } from "../../generate/placement.js";
import { normalize } from "../../paths.js";
import { PROBE, SHARED_SPECIFIER, SharedModules } from "./shared-modules.js";

export interface Resolving {
  resolve(specifier: string, importer?: string, options?: object): Promise<{ id: string; external?: unknown } | null>;
}

/** By convention, an id that starts with NUL is no file, and other plugins leave it alone. */
const idOf = (specifier: string): string => `\0${specifier.slice(2)}`;
const specifierOf = (id: string): string => (id.startsWith("\0") ? `./${id.slice(1)}` : "");

export class RollupSharing {
  private readonly modules = new SharedModules();
  private isPossible = false;

  /** Finds out whether the build would leave a shared module external. Each file then keeps its own helpers. */
  async startBuild(context: Resolving): Promise<void> {
    try {
      const found = await context.resolve(PROBE, normalize("index.js"), { skipSelf: false });
      this.isPossible = found?.id === idOf(PROBE) && !found.external;
    } catch {
      this.isPossible = false;
    }
  }

  placingFor(importer: string): Placing | undefined {
    return this.isPossible ? this.modules.placingFor(importer) : undefined;
  }

  get hooks(): object {
    const { modules } = this;
    return {
      resolveId: {
        order: "pre",
        filter: { id: [SHARED_SPECIFIER, new RegExp(`^${RUNTIME_SPECIFIER}$`)] },
        handler(this: Resolving, specifier: string, importer = "") {
          if (modules.has(specifier)) return { id: idOf(specifier) };
          const user = specifier === RUNTIME_SPECIFIER ? modules.importerOf(specifierOf(importer)) : undefined;
          return user ? this.resolve(RUNTIME_SPECIFIER, user, { skipSelf: true }) : null;
        },
      },
      // It has no filter, since under Rollup 5 no filter matches a virtual module.
      load: this.load,
    };
  }

  get filteredLoad(): object {
    return { load: { filter: { id: /^\0_inguard-/ }, handler: this.load } };
  }

  private readonly load = (id: string): object | null => {
    const code = this.modules.codeOf(specifierOf(id));
    return code ? { code, map: { mappings: "" }, moduleSideEffects: false } : null;
  };
}
