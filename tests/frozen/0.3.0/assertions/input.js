import * as _inguard from "inguard/runtime";
import { assertThat } from "inguard";
export function windows(xs, size, overlap) {
    if (!(Number.isSafeInteger(size) && size >= 1))
        throw new _inguard.GuardError(_inguard.mismatch("windows", "size", size, "a positive integer", "number"));
    if (!(overlap === undefined || overlap === true || overlap === false))
        throw new _inguard.GuardError(_inguard.mismatch("windows", "overlap", overlap, "a boolean", "boolean"));
    if (overlap !== undefined)
        _inguard.warn(_inguard.unmet("windows", "overlap", "deprecated", "left out", "`overlap` is deprecated.", [], "Windows always overlap."));
    const count = xs.length - size + 1;
    if (!(count > 0))
        throw _inguard.failedAssertion("windows", "", "count > 0", [["count", count]]);
    if (!(overlap !== false))
        throw _inguard.failedAssertion("windows", "overlap", "overlap !== false", [["overlap", overlap]], "Windows cannot be kept apart.");
    return count;
}
