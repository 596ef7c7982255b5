import { transformer } from "../hosts/typescript/ts-patch.js";
import type { Options } from "../options.js";

/** The ts-patch plugin. Its types are loose because TypeScript 7 has none for programs and transformers. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
const inguard = (program: any, options?: Partial<Options>, extras?: any): any => transformer(program, options, extras);

export = Object.assign(inguard, { default: inguard });
