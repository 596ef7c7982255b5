import * as _inguard from "inguard/runtime";
import { check, GuardError } from "inguard";
export function makeError({ message, code, argument, path, expected }) {
    return new GuardError({ message, code: `my-${code}`, argument, issues: [{ path, code, expected, received: "" }] });
}
export const retry = (times, options) => {
    if (!(Number.isSafeInteger(times) && times >= 1))
        throw _ownError(new _inguard.GuardError(_inguard.mismatch("retry", "times", times, "a positive integer", "number")));
    if (!_isRetryOptions(options))
        _inguard.refuse("retry", "options", options, _explainRetryOptions, { replace: _ownError });
    return times * options.delays.length;
};
export const read = (value) => _checkObjectWithN("read", "value", value);
export function span(_options) {
    if (!_isSpanOptions(_options))
        _inguard.refuse("span", "{ lo, hi }", _options, _explainSpanOptions, { replace: _ownError, destructured: true });
    var { lo, hi } = _options;
    return hi - lo;
}
/** @requires range.lo <= range.hi */
export function ordered(range) {
    if (!(range.lo <= range.hi))
        throw _ownError(_inguard.unmet("ordered", "range", "requires", "range.lo <= range.hi", "`range.lo <= range.hi` must be true.", [["range.lo", _inguard.valueAt(range, ["lo"])], ["range.hi", _inguard.valueAt(range, ["hi"])]]));
    return range.hi;
}
function _ownError(_error) {
    return makeError(_inguard.faultOf(_error));
}

function _checkObjectWithN(functionName, name, value, options) {
    if (!_isObjectWithN(value))
        _inguard.refuse(functionName, name, value, _explainObjectWithN, Object.assign({ replace: _ownError }, options), _checkObjectWithN);
    return value;
}

function _isObjectWithN(value) {
    try {
        if (value === null || value === undefined) return false;
        const n = value.n;
        if (!(Number.isSafeInteger(n) && n >= 1)) return false;
        return true;
    } catch (error) {
        return false;
    }
}

function _explainObjectWithN(value, at) {
    at.expect("an object with `n`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("n", _explainPositiveInt);
}

function _isRetryOptions(value) {
    try {
        if (value === null || value === undefined) return false;
        const delays = value.delays;
        if (!_isPositiveIntList(delays)) return false;
        return true;
    } catch (error) {
        return false;
    }
}

function _explainRetryOptions(value, at) {
    at.expect("an object with `delays`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("delays", _explainPositiveIntList);
}

function _isSpanOptions(value) {
    try {
        if (value === null || value === undefined) return false;
        const lo = value.lo;
        if (!(Number.isSafeInteger(lo) && lo >= 1)) return false;
        const hi = value.hi;
        if (!(Number.isSafeInteger(hi) && hi >= 1)) return false;
        return true;
    } catch (error) {
        return false;
    }
}

function _explainSpanOptions(value, at) {
    at.expect("an object with `lo` and `hi`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("lo", _explainPositiveInt);
    at.key("hi", _explainPositiveInt);
}

function _isPositiveIntList(value) {
    if (!Array.isArray(value)) return false;
    let i = 0;
    for (const end = value.length - 7; i < end; i += 8) {
        const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
        const e = value[i + 4], f = value[i + 5], g = value[i + 6], h = value[i + 7];
        if (!(Number.isSafeInteger(a) && a >= 1)) return false;
        if (!(Number.isSafeInteger(b) && b >= 1)) return false;
        if (!(Number.isSafeInteger(c) && c >= 1)) return false;
        if (!(Number.isSafeInteger(d) && d >= 1)) return false;
        if (!(Number.isSafeInteger(e) && e >= 1)) return false;
        if (!(Number.isSafeInteger(f) && f >= 1)) return false;
        if (!(Number.isSafeInteger(g) && g >= 1)) return false;
        if (!(Number.isSafeInteger(h) && h >= 1)) return false;
    }
    for (; i < value.length; i++) {
        const item = value[i];
        if (!(Number.isSafeInteger(item) && item >= 1)) return false;
    }
    return true;
}

function _explainPositiveIntList(value, at) {
    at.expect("an array of positive integers");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainPositiveInt, true);
    }
}

function _explainPositiveInt(value, at) {
    at.expect("a positive integer");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1)) return at.fail("range");
};
