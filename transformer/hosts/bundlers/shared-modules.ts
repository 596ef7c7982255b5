// The virtual modules that hold a bundle's shared helpers. Each has one helper, or those that call each other, so that a
// bundler can drop what is unused and give each chunk only what it needs.
import { cached } from "../../collections.js";
import { readText } from "../../disk/texts.js";
import type { Placing } from "../../generate/placement.js";
import { WHOLE_RUNTIME } from "../../generate/runtime-parts.js";
import { IMPORTED_RUNTIME, sharedModule, type SharedHelper, type Sharing } from "../../generate/sharing.js";

/** A specifier is relative, since a library's build often leaves every other import external. */
const specifierOf = (group: string): string => `./_inguard-${group.slice(0, 12)}.js`;

export const SHARED_SPECIFIER = /^\.\/_inguard-(?:[\da-f]{12}|runtime)\.js$/;

/** The build's own copy of the runtime, of which the bundler keeps what is used. */
const OWN_RUNTIME = specifierOf("runtime");

/** One that no module has, with which a host asks its bundler whether such imports reach it. */
export const PROBE = specifierOf("0".repeat(12));

interface Module {
  helpers: Map<string, SharedHelper>;
  /** A file that needs it. The runtime is looked for from there. */
  importer: string;
}

export class SharedModules {
  private readonly modules = new Map<string, Module>();
  private readonly specifiers = new Map<string, string>();

  placingFor(importer: string): Placing {
    return { sharing: this.sharingFor(importer), runtime: OWN_RUNTIME };
  }

  has(specifier: string): boolean {
    return specifier === PROBE || specifier === OWN_RUNTIME || this.modules.has(specifier);
  }

  private sharingFor(importer: string): Sharing {
    return (helpers) => {
      for (const helper of helpers) {
        const specifier = specifierOf(helper.group);
        cached(this.modules, specifier, () => ({ helpers: new Map(), importer })).helpers.set(helper.id, helper);
        this.specifiers.set(helper.id, specifier);
      }
      return ({ group }) => specifierOf(group);
    };
  }

  importerOf(specifier: string): string | undefined {
    return this.modules.get(specifier)?.importer;
  }

  codeOf(specifier: string): string | undefined {
    if (specifier === OWN_RUNTIME) return readText(WHOLE_RUNTIME);
    const helpers = [...(this.modules.get(specifier)?.helpers.values() ?? [])];
    const runtime = helpers[0]?.carriesRuntime ? { specifier: OWN_RUNTIME } : IMPORTED_RUNTIME;
    return helpers[0] && sharedModule(helpers, "esm", runtime, (id) => this.specifiers.get(id)!);
  }
}
