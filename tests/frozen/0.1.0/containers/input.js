import * as _inguard from "inguard/runtime";
export class Model {
    update(priors) {
        if (!_isProbabilityList(priors))
            _inguard.fail("Model.update", "priors", priors, _explainProbabilityList);
        return priors.length;
    }
}
export const connect = (options) => {
    if (!_isOptions(options))
        _inguard.fail("connect", "options", options, _explainOptions);
    return options.host;
};
export const strict = (options) => {
    if (!_isOptions2(options))
        _inguard.fail("strict", "options", options, _explainOptions2);
    return options.width;
};
export const weights = (x) => {
    if (!_isProbabilityList2(x))
        _inguard.fail("weights", "x", x, _explainProbabilityList2);
    return x.length;
};
export const tags = (x) => {
    if (!_isX(x))
        _inguard.fail("tags", "x", x, _explainX);
    return x.length;
};
export const samples = (x) => {
    if (!_isX2(x))
        _inguard.fail("samples", "x", x, _explainX2);
    return x.length;
};
export const row = (x) => {
    if (!_isX3(x))
        _inguard.fail("row", "x", x, _explainX3);
    return x.length;
};
export const scores = (x) => {
    if (!_isX4(x))
        _inguard.fail("scores", "x", x, _explainX4);
    return Object.keys(x).length;
};
export const byDay = (x) => {
    if (!_isX5(x))
        _inguard.fail("byDay", "x", x, _explainX5);
    return Object.keys(x).length;
};
export const counts = (x, seen) => {
    if (!_isX6(x))
        _inguard.fail("counts", "x", x, _explainX6);
    if (!(seen === undefined || _isSeen(seen)))
        _inguard.fail("counts", "seen", seen, _explainSeen);
    return x.size + (seen?.size ?? 0);
};
export const when = (x, pattern) => {
    if (!_isX7(x))
        _inguard.fail("when", "x", x, _explainX7);
    if (!(pattern === undefined || _isPattern(pattern)))
        _inguard.fail("when", "pattern", pattern, _explainPattern);
    return [typeof x, typeof pattern];
};

function _isProbabilityList(value) {
    try {
        if (!Array.isArray(value)) return false;
        let i = 0;
        for (const end = value.length - 3; i < end; i += 4) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            if (!(typeof a === "number" && a >= 0 && a <= 1)) return false;
            if (!(typeof b === "number" && b >= 0 && b <= 1)) return false;
            if (!(typeof c === "number" && c >= 0 && c <= 1)) return false;
            if (!(typeof d === "number" && d >= 0 && d <= 1)) return false;
        }
        for (; i < value.length; i++) {
            const item = value[i];
            if (!(typeof item === "number" && item >= 0 && item <= 1)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainProbabilityList(value, at) {
    at.expect("an array of numbers between 0 and 1");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainProbability, true);
    }
}

function _isOptions(value) {
    try {
        if (value === null || value === undefined) return false;
        const host = value.host;
        if (!(typeof host === "string" && host.length >= 1)) return false;
        const port = value.port;
        if (!(port === undefined || (Number.isSafeInteger(port) && port >= 1 && port <= 65535)))
            return false;
        const retry = value.retry;
        if (!_isRetry(retry)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainOptions(value, at) {
    at.expect("an object with `host` and `retry`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("host", _explainNonEmptyString);
    at.key("port", _explainPort);
    at.key("retry", _explainRetry);
}

function _isOptions2(value) {
    try {
        if (value === null || value === undefined) return false;
        const width = value.width;
        if (!(Number.isSafeInteger(width) && width >= 1)) return false;
        const height = value.height;
        if (!(height === undefined || (Number.isSafeInteger(height) && height >= 1))) return false;
        for (const key in value) {
            if (key !== "width" && key !== "height" && Object.prototype.hasOwnProperty.call(value, key))
                return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainOptions2(value, at) {
    at.expect("an object with only `width` and `height`");
    if (!_inguard.isObject(value)) return at.fail("type");
    for (const key in value) {
        if (key !== "width" && key !== "height" && Object.prototype.hasOwnProperty.call(value, key))
            at.entry(key, null, _explainExtraKey);
    }
    at.key("width", _explainPositiveInt);
    at.key("height", _explainHeight);
}

function _isProbabilityList2(value) {
    try {
        if (!Array.isArray(value)) return false;
        let i = 0;
        for (const end = value.length - 3; i < end; i += 4) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            if (!(typeof a === "number" && a >= 0 && a <= 1)) return false;
            if (!(typeof b === "number" && b >= 0 && b <= 1)) return false;
            if (!(typeof c === "number" && c >= 0 && c <= 1)) return false;
            if (!(typeof d === "number" && d >= 0 && d <= 1)) return false;
        }
        for (; i < value.length; i++) {
            const item = value[i];
            if (!(typeof item === "number" && item >= 0 && item <= 1)) return false;
        }
        if (!(Math.abs(_sum(value) - 1) < 1.4901161193847656e-8)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainProbabilityList2(value, at) {
    at.expect("an array of numbers between 0 and 1, summing to 1");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainProbability, true);
    }
    if (!_isProbabilityList(value)) return;
    if (!(Math.abs(_sum(value) - 1) < 1.4901161193847656e-8))
        return at.fail("range", ", which sums to " + _sum(value));
}

function _isX(value) {
    try {
        if (!Array.isArray(value)) return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (typeof item !== "string") return false;
        }
        if (!(value.length >= 1)) return false;
        if (!(value.length <= 3)) return false;
        if (!(new Set(value).size === value.length)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainX(value, at) {
    at.expect("an array of strings, with 1 to 3 elements and no repeats");
    if (!Array.isArray(value)) return at.fail("type");
    if (!(value.length >= 1)) return at.fail("length");
    if (!(value.length <= 3)) return at.fail("length");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainString, true);
    }
    if (!_isX8(value)) return;
    const seen = new Set();
    for (let i = 0; i < value.length; i++) {
        if (seen.has(value[i])) at.key(i, _explainRepeat);
        seen.add(value[i]);
    }
}

function _isX2(value) {
    try {
        if (!(value instanceof Float64Array || _isForeignFloat64Array(value))) return false;
        let i = 0;
        for (const end = value.length - 3; i < end; i += 4) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            if (!(a >= 0 && a <= 1)) return false;
            if (!(b >= 0 && b <= 1)) return false;
            if (!(c >= 0 && c <= 1)) return false;
            if (!(d >= 0 && d <= 1)) return false;
        }
        for (; i < value.length; i++) {
            const item = value[i];
            if (!(item >= 0 && item <= 1)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainX2(value, at) {
    at.expect("a Float64Array of numbers between 0 and 1");
    if (!(value instanceof Float64Array || _isForeignFloat64Array(value))) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainProbability, true);
    }
}

function _isX3(value) {
    try {
        if (!Array.isArray(value)) return false;
        if (!(value.length >= 1)) return false;
        const item0 = value[0];
        if (!(Number.isSafeInteger(item0) && item0 >= 1)) return false;
        const item1 = value[1];
        if (!(item1 === undefined || typeof item1 === "string")) return false;
        for (let i = 2; i < value.length; i++) {
            const item = value[i];
            if (!(typeof item === "number" && item >= 0 && item <= 1)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainX3(value, at) {
    at.expect("an array with at least 1 element");
    if (!Array.isArray(value)) return at.fail("type");
    if (!(value.length >= 1)) return at.fail("length");
    at.key(0, _explainPositiveInt);
    at.key(1, _explainXItem);
    for (let i = 2; i < value.length; i++) {
        at.key(i, _explainProbability);
    }
}

function _isX4(value) {
    try {
        if (!_inguard.isObject(value)) return false;
        for (const key in value) {
            if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
            const item = value[key];
            if (!(typeof item === "number" && item >= 0 && item <= 1)) return false;
        }
        if (!(Object.keys(value).length >= 1)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainX4(value, at) {
    at.expect("a non-empty object of numbers between 0 and 1");
    if (!_inguard.isObject(value)) return at.fail("type");
    if (!(Object.keys(value).length >= 1))
        return at.fail("length", ", of size " + Object.keys(value).length);
    for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        at.entry(key, value[key], _explainProbability);
    }
}

function _isX5(value) {
    try {
        if (!((typeof value === "object" && value !== null) || typeof value === "function")) return false;
        for (const key in value) {
            if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
            const next = key;
            if (!(typeof next === "string" && _matchesDate(next))) return false;
            const item = value[key];
            if (typeof item !== "number") return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainX5(value, at) {
    at.expect("an object of numbers");
    if (!((typeof value === "object" && value !== null) || typeof value === "function"))
        return at.fail("type");
    for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        at.entry(key, key, _explainXKey);
        at.entry(key, value[key], _explainNumber);
    }
}

function _isX6(value) {
    try {
        if (!(value instanceof Map || _isForeignMap(value))) return false;
        for (let entries = value.entries(), next = entries.next(), i = 0; !next.done; next = entries.next(), i++) {
            const key = next.value[0];
            if (typeof key !== "string") return false;
            const item = next.value[1];
            if (!(Number.isSafeInteger(item) && item >= 1)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainX6(value, at) {
    at.expect("a Map from strings to positive integers");
    if (!(value instanceof Map || _isForeignMap(value))) return at.fail("type");
    for (let entries = value.entries(), next = entries.next(), i = 0; !next.done; next = entries.next(), i++) {
        const key = typeof next.value[0] === "string" || typeof next.value[0] === "number" ? next.value[0] : i;
        at.entry(key, next.value[0], _explainKeyThatIsAString);
        at.entry(key, next.value[1], _explainPositiveInt);
    }
}

function _isSeen(value) {
    try {
        if (!(value != null && typeof value.has === "function" && typeof value.entries === "function" && typeof value.get !== "function"))
            return false;
        for (let entries = value.entries(), next = entries.next(), i = 0; !next.done; next = entries.next(), i++) {
            const item = next.value[1];
            if (!Number.isSafeInteger(item)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainSeen(value, at) {
    at.expect("a Set of integers");
    if (value === undefined) return;
    _explainSeen2(value, at);
}

function _isX7(value) {
    try {
        if (!(value instanceof Date || _isForeignDate(value))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainX7(value, at) {
    at.expect("a Date");
    if (!(value instanceof Date || _isForeignDate(value))) return at.fail("type");
}

function _isPattern(value) {
    try {
        if (!(value instanceof RegExp || _isForeignRegExp(value))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainPattern(value, at) {
    at.expect("a RegExp");
    if (value === undefined) return;
    _explainPattern2(value, at);
}

function _explainProbability(value, at) {
    at.expect("a number between 0 and 1");
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _isRetry(value) {
    if (value === null || value === undefined) return false;
    const times = value.times;
    if (!(Number.isSafeInteger(times) && times >= 1)) return false;
    const jitter = value.jitter;
    if (!(jitter === true || jitter === false)) return false;
    return true;
}

function _explainNonEmptyString(value, at) {
    at.expect("a non-empty string");
    if (typeof value !== "string") return at.fail("type");
    if (!(value.length >= 1)) return at.fail("length", ", of length " + value.length);
}

function _explainPort(value, at) {
    at.expect("an integer between 1 and 65535");
    if (value === undefined) return;
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1 && value <= 65535)) return at.fail("range");
}

function _explainRetry(value, at) {
    at.expect("an object with `times` and `jitter`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("times", _explainPositiveInt);
    at.key("jitter", _explainBoolean);
}

function _explainPositiveInt(value, at) {
    at.expect("a positive integer");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1)) return at.fail("range");
}

function _explainHeight(value, at) {
    at.expect("a positive integer");
    if (value === undefined) return;
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1)) return at.fail("range");
}

function _explainExtraKey(value, at) {
    at.expect("left out");
    at.suggest("extra", at.name, ["width", "height"]);
}

function _sum(value) {
    let sum = 0;
    for (let i = 0; i < value.length; i++) sum += value[i] ?? 0;
    return sum;
}

function _isX8(value) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (typeof item !== "string") return false;
    }
    if (!(value.length >= 1)) return false;
    if (!(value.length <= 3)) return false;
    return true;
}

function _explainRepeat(value, at) {
    at.expect("different from every element before it");
    at.fail("unique");
}

function _explainString(value, at) {
    at.expect("a string");
    if (typeof value !== "string") at.fail("type");
}

function _isForeignFloat64Array(value) {
    try {
        return Reflect.get(Float64Array.prototype, Symbol.toStringTag, value) === "Float64Array";
    } catch {
        return false;
    }
}

function _explainXItem(value, at) {
    at.expect("a string");
    if (value === undefined) return;
    if (typeof value !== "string") at.fail("type");
}

var _pattern;
function _matchesDate(value) {
    if (!_pattern) _pattern = /^(?:\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)$/;
    return _pattern.test(value);
}

function _explainNumber(value, at) {
    at.expect("a number");
    if (typeof value !== "number") at.fail("type");
}

function _explainXKey(value, at) {
    at.expect("a key that is a date (YYYY-MM-DD)");
    if (typeof value !== "string") return at.fail("type");
    if (!_matchesDate(value)) return at.fail("pattern");
}

function _isForeignMap(value) {
    try {
        Reflect.get(Map.prototype, "size", value);
        return true;
    } catch {
        return false;
    }
}

function _explainKeyThatIsAString(value, at) {
    at.expect("a key that is a string");
    if (typeof value !== "string") at.fail("type");
}

function _explainSeen2(value, at) {
    at.expect("a Set of integers");
    if (!(value != null && typeof value.has === "function" && typeof value.entries === "function" && typeof value.get !== "function"))
        return at.fail("type");
    for (let entries = value.entries(), next = entries.next(), i = 0; !next.done; next = entries.next(), i++) {
        const key = i;
        at.entry(key, next.value[1], _explainInt);
    }
}

function _isForeignDate(value) {
    try {
        Date.prototype.getTime.call(value);
        return true;
    } catch {
        return false;
    }
}

function _isForeignRegExp(value) {
    try {
        Reflect.get(RegExp.prototype, "source", value);
        return true;
    } catch {
        return false;
    }
}

function _explainPattern2(value, at) {
    at.expect("a RegExp");
    if (!(value instanceof RegExp || _isForeignRegExp(value))) return at.fail("type");
}

function _explainBoolean(value, at) {
    at.expect("a boolean");
    if (!(value === true || value === false)) at.fail("type");
}

function _explainInt(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
};
