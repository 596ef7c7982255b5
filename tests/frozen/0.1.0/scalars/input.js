import * as _inguard from "inguard/runtime";
export const bounds = (x) => {
    if (!(typeof x === "number" && x > 0 && x <= 10))
        throw _inguard.invalid("bounds", "x", x, "a number greater than 0 and at most 10", "number");
    return x;
};
export const big = (x) => {
    if (!(typeof x === "bigint" && x >= 1n && x <= 100n && x % 5n === 0n))
        throw _inguard.invalid("big", "x", x, "a bigint between 1 and 100, that is a multiple of 5", "bigint");
    return x;
};
export const tenths = (x) => {
    if (!(typeof x === "number" && _inguard.isMultiple(x, 1, 1)))
        throw _inguard.invalid("tenths", "x", x, "a number that is a multiple of 0.1", "number");
    return x;
};
export const tiny = (x) => {
    if (!(typeof x === "number" && _inguard.isMultiple(x, 1, 7)))
        throw _inguard.invalid("tiny", "x", x, "a number that is a multiple of 1e-7", "number");
    return x;
};
export const nonZero = (x) => {
    if (!(Number.isFinite(x) && x !== 0))
        _inguard.fail("nonZero", "x", x, _explainX);
    return x;
};
export const signs = (a, b, c, d) => {
    if (!(Number.isFinite(a) && a > 0))
        throw _inguard.invalid("signs", "a", a, "a positive finite number", "number");
    if (!(Number.isFinite(b) && b >= 0))
        throw _inguard.invalid("signs", "b", b, "a non-negative finite number", "number");
    if (!(Number.isFinite(c) && c < 0))
        throw _inguard.invalid("signs", "c", c, "a negative finite number", "number");
    if (!(Number.isSafeInteger(d) && d >= 0))
        throw _inguard.invalid("signs", "d", d, "a non-negative integer", "number");
    return [a, b, c, d];
};
export const limit = (x) => {
    if (!(x === null || Number.isSafeInteger(x) || (x === Infinity || x === -Infinity) || Number.isNaN(x)))
        _inguard.fail("limit", "x", x, _explainX2);
    return x;
};
export const name = (x) => {
    if (!(typeof x === "string" && x.length >= 1 && x.length <= 3))
        throw _inguard.invalid("name", "x", x, "a string with 1 to 3 characters", "string", "length");
    return x;
};
export const code = (x) => {
    if (!(typeof x === "string" && (x.length === 1 || x.length === 3) && _matchesX(x) && !_matchesX2(x)))
        _inguard.fail("code", "x", x, _explainX3);
    return x;
};
export const email = (x) => {
    if (!(typeof x === "string" && _matchesEmail(x)))
        throw _inguard.invalid("email", "x", x, "an email address", "string", "pattern");
    return x;
};
export const day = (x) => {
    if (!(typeof x === "string" && _matchesDate(x)))
        throw _inguard.invalid("day", "x", x, "a date (YYYY-MM-DD)", "string", "pattern");
    return x;
};
export const scale = (x) => {
    if (!(typeof x === "string" && _matchesChoice(x)))
        _inguard.fail("scale", "x", x, _explainIgnoreCase);
    return x;
};
export const present = (x) => {
    if (x == null)
        _inguard.fail("present", "x", x, _explainX4);
    return x;
};
export const size = (x, flag) => {
    if (!(x === "large" || x === "medium" || x === "small"))
        _inguard.fail("size", "x", x, _explainX5);
    if (!(flag === undefined || (flag === true || flag === false)))
        throw _inguard.invalid("size", "flag", flag, "a boolean", "boolean");
    return [x, flag];
};
export const age = (x) => {
    if (!(Number.isSafeInteger(x) && x >= 0))
        _inguard.fail("age", "x", x, _explainAgeInYears);
    return x;
};
export const skipped = (x) => x;

function _explainX(value, at) {
    at.expect("a finite number other than 0");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isFinite(value)) return at.fail("range");
    if (value === 0) return at.fail("choice");
}

function _explainX2(value, at) {
    at.expect("an integer, an infinite number, NaN or null");
    if (value === null) return;
    if (Number.isSafeInteger(value)) return;
    if ((value === Infinity || value === -Infinity)) return;
    if (Number.isNaN(value)) return;
    if (typeof value === "number") return _explainInt(value, at);
    if (typeof value === "number") return _explainInfinite(value, at);
    if (typeof value === "number") return _explainNotANumber(value, at);
    at.fail("type");
}

var _pattern;
function _matchesX(value) {
    if (!_pattern) _pattern = /^[a-z]+$/i;
    return _pattern.test(value);
}

var _pattern2;
function _matchesX2(value) {
    if (!_pattern2) _pattern2 = /x/;
    return _pattern2.test(value);
}

function _explainX3(value, at) {
    at.expect("a string with 1 or 3 characters, that matches /^[a-z]+$/i and does not match /x/");
    if (typeof value !== "string") return at.fail("type");
    if (!(value.length === 1 || value.length === 3))
        return at.fail("length", ", of length " + value.length);
    if (!(_matchesX(value) && !_matchesX2(value))) return at.fail("pattern");
}

var _pattern3;
function _matchesEmail(value) {
    if (!_pattern3) _pattern3 = /^(?=.{1,254}$)[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-zA-Z\d](?:[a-zA-Z\d-]{0,61}[a-zA-Z\d])?(?:\.[a-zA-Z\d](?:[a-zA-Z\d-]{0,61}[a-zA-Z\d])?)+$/;
    return _pattern3.test(value);
}

var _pattern4;
function _matchesDate(value) {
    if (!_pattern4) _pattern4 = /^(?:\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)$/;
    return _pattern4.test(value);
}

var _pattern5;
function _matchesChoice(value) {
    if (!_pattern5) _pattern5 = /^(?:Kass|Raftery)$/i;
    return _pattern5.test(value);
}

function _explainIgnoreCase(value, at) {
    at.expect("\"Kass\" or \"Raftery\", in any letter case");
    if (typeof value !== "string") return at.fail("type");
    if (!_matchesChoice(value)) return at.suggest("choice", value, ["Kass", "Raftery"]);
}

function _explainX4(value, at) {
    at.expect("a value other than null or undefined");
    if (value == null) at.fail("type");
}

function _explainX5(value, at) {
    at.expect("\"large\", \"medium\" or \"small\"");
    if ((value === "large" || value === "medium" || value === "small")) return;
    at.suggest("choice", value, ["large", "medium", "small"]);
}

function _explainAgeInYears(value, at) {
    at.expect("an age in years", "Round it down.");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 0)) return at.fail("range");
}

function _explainInt(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainInfinite(value, at) {
    at.expect("an infinite number");
    if (typeof value !== "number") return at.fail("type");
    if (!(value === Infinity || value === -Infinity)) return at.fail("range");
}

function _explainNotANumber(value, at) {
    at.expect("NaN");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isNaN(value)) return at.fail("range");
};
