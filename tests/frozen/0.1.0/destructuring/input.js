import * as _inguard from "inguard/runtime";
let fallback = 1;
export const setFallback = (value) => (fallback = value);
export function simulate(_options) {
    if (!_isSettings(_options))
        _inguard.fail("simulate", "{ n, p, size }", _options, _explainSettings, { keys: [] });
    var { n, p: bias = 0.5, size: { width = fallback } = {} } = _options;
    if (_options.size?.width === undefined) {
        if (!(width === undefined || (Number.isSafeInteger(width) && width >= 1)))
            throw _inguard.invalid("simulate", "size.width", width, "a positive integer", "number");
    }
    return [n, bias, width];
}
export const point = (_items) => {
    if (!_isPointItems(_items))
        _inguard.fail("point", "[x, y]", _items, _explainPointItems, { keys: ["x", "y"] });
    var [x, y] = _items;
    return x + y;
};
export function ordered(log, _options = void 0, b = void 0, ...more) {
    if (_options === undefined)
        _options = {};
    if (!_isOrderedOptions(_options))
        _inguard.fail("ordered", "{ a }", _options, _explainOrderedOptions, { keys: [] });
    var { a = log.push("a") } = _options;
    if (_options.a === undefined) {
        if (!(a === undefined || Number.isSafeInteger(a)))
            throw _inguard.invalid("ordered", "a", a, "an integer", "number");
    }
    if (b === undefined)
        b = log.push("b") + a;
    if (!_isIntList(more))
        _inguard.fail("ordered", "more", more, _explainIntList);
    return [a, b, more];
}
const step = 2;
export function hides(_options) {
    if (!_isHidesOptions(_options))
        _inguard.fail("hides", "{ by }", _options, _explainHidesOptions, { keys: [] });
    var { by = step } = _options;
    if (_options.by === undefined) {
        if (!(by === undefined || Number.isSafeInteger(by)))
            throw _inguard.invalid("hides", "by", by, "an integer", "number");
    }
    {
        const step = 10;
        return by * step;
    }
}

function _isSettings(value) {
    try {
        if (value === null || value === undefined) return false;
        const n = value.n;
        if (!(Number.isSafeInteger(n) && n >= 1)) return false;
        const p = value.p;
        if (!(p === undefined || (typeof p === "number" && p >= 0 && p <= 1))) return false;
        const size = value.size;
        if (!(size === undefined || _isSize(size))) return false;
        for (const key in value) {
            if (key !== "n" && key !== "p" && key !== "size" && Object.prototype.hasOwnProperty.call(value, key))
                return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainSettings(value, at) {
    at.expect("an object with only `n`, `p` and `size`");
    if (!_inguard.isObject(value)) return at.fail("type");
    for (const key in value) {
        if (key !== "n" && key !== "p" && key !== "size" && Object.prototype.hasOwnProperty.call(value, key))
            at.entry(key, null, _explainExtraKey);
    }
    at.key("n", _explainPositiveInt);
    at.key("p", _explainP);
    at.key("size", _explainSize);
}

function _isPointItems(value) {
    try {
        if (!Array.isArray(value)) return false;
        if (value.length !== 2) return false;
        const item0 = value[0];
        if (!Number.isSafeInteger(item0)) return false;
        const item1 = value[1];
        if (!Number.isSafeInteger(item1)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainPointItems(value, at) {
    at.expect("an array of 2 integers");
    if (!Array.isArray(value)) return at.fail("type");
    if (value.length !== 2) return at.fail("length");
    at.key(0, _explainInt);
    at.key(1, _explainInt);
}

function _isOrderedOptions(value) {
    try {
        if (!_inguard.isObject(value)) return false;
        const a = value.a;
        if (!(a === undefined || Number.isSafeInteger(a))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainOrderedOptions(value, at) {
    at.expect("an object");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("a", _explainA);
}

function _isIntList(value) {
    try {
        if (!Array.isArray(value)) return false;
        let i = 0;
        for (const end = value.length - 3; i < end; i += 4) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            if (!Number.isSafeInteger(a)) return false;
            if (!Number.isSafeInteger(b)) return false;
            if (!Number.isSafeInteger(c)) return false;
            if (!Number.isSafeInteger(d)) return false;
        }
        for (; i < value.length; i++) {
            const item = value[i];
            if (!Number.isSafeInteger(item)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainIntList(value, at) {
    at.expect("an array of integers");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainInt, true);
    }
}

function _isHidesOptions(value) {
    try {
        if (!_inguard.isObject(value)) return false;
        const by = value.by;
        if (!(by === undefined || Number.isSafeInteger(by))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainHidesOptions(value, at) {
    at.expect("an object");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("by", _explainA);
}

function _isSize(value) {
    if (!_inguard.isObject(value)) return false;
    const width = value.width;
    if (!(width === undefined || (Number.isSafeInteger(width) && width >= 1))) return false;
    return true;
}

function _explainPositiveInt(value, at) {
    at.expect("a positive integer");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1)) return at.fail("range");
}

function _explainP(value, at) {
    at.expect("a number between 0 and 1");
    if (value === undefined) return;
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _explainSize(value, at) {
    at.expect("an object");
    if (value === undefined) return;
    _explainSize2(value, at);
}

function _explainExtraKey(value, at) {
    at.expect("left out");
    at.suggest("extra", at.name, ["n", "p", "size"]);
}

function _explainInt(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainA(value, at) {
    at.expect("an integer");
    if (value === undefined) return;
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainSize2(value, at) {
    at.expect("an object");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("width", _explainWidth);
}

function _explainWidth(value, at) {
    at.expect("a positive integer");
    if (value === undefined) return;
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1)) return at.fail("range");
};
