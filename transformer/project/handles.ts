import { handWrittenFor } from "../disk/packages.js";
import { isJavaScript, isSource, isWithin, OWN_CODE, realPathOf } from "../paths.js";
import { MAY_HOLD_TAG, TYPED_TAG } from "../read/tags/comments.js";

/** Whether a file could need guards, found without a compiler. */
export function handles(path: string, code?: string): boolean {
  const mayNeedGuards = (text: string): boolean =>
    MAY_HOLD_TAG.test(text) ||
    TYPED_TAG.test(text) ||
    /["']inguard(?:\/test|\/stats|\/globals)?["']|assertGuarded|assertThat|testContract|toolOf|\bextends\b/.test(text);
  const file = realPathOf(path);
  if (!isSource(file) || isWithin(file, OWN_CODE)) return false;
  return code === undefined || !isJavaScript(path) || mayNeedGuards(code) || !!handWrittenFor(file);
}
