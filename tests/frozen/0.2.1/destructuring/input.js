import * as _inguard from "inguard/runtime";
let fallback = 1;
export const setFallback = (value) => (fallback = value);
export function simulate(_options) {
    if (!_isSettings(_options))
        _inguard.refuse("simulate", "{ n, p, size }", _options, _explainSettings, { destructured: true });
    var { n, p: bias = 0.5, size: { width = fallback } = {} } = _options;
    if (_options.size?.width === undefined) {
        if (!(width === undefined || (Number.isSafeInteger(width) && width >= 1)))
            throw new _inguard.GuardError(_inguard.mismatch("simulate", "size.width", width, "a positive integer", "number"));
    }
    return [n, bias, width];
}
export const point = (_items) => {
    if (!_isPointItems(_items))
        _inguard.refuse("point", "[x, y]", _items, _explainPointItems, { keys: ["x", "y"] });
    var [x, y] = _items;
    return x + y;
};

function _isSettings(value) {
    try {
        if (value === null || value === undefined) return false;
        const n = value.n;
        if (!(Number.isSafeInteger(n) && n >= 1)) return false;
        const p = value.p;
        if (!(p === undefined || (typeof p === "number" && p >= 0 && p <= 1))) return false;
        const size = value.size;
        if (!(size === undefined || _isSettingsSize(size))) return false;
        for (const key in value) {
            switch (key) { case "n": case "p": case "size": continue; }
            if (Object.prototype.hasOwnProperty.call(value, key)) return false;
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
        switch (key) { case "n": case "p": case "size": continue; }
        if (Object.prototype.hasOwnProperty.call(value, key))
            at.entry(key, null, _explainExtraKeyOfSettings);
    }
    at.key("n", _explainPositiveInt);
    at.key("p", _explainOptionalProbability);
    at.key("size", _explainOptionalSettingsSize);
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

function _isSettingsSize(value) {
    if (!_inguard.isRecord(value)) return false;
    const width = value.width;
    if (!(width === undefined || (Number.isSafeInteger(width) && width >= 1))) return false;
    return true;
}

function _explainSettingsSize(value, at) {
    at.expect("an object");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("width", _explainOptionalPositiveInt);
}

function _explainExtraKeyOfSettings(value, at) {
    at.expect("left out");
    _inguard.suggest(at, "extra", at.name, ["n", "p", "size"]);
}

function _explainPositiveInt(value, at) {
    at.expect("a positive integer");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1)) return at.fail("range");
}

function _explainInt(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainOptionalProbability(value, at) {
    at.expect("a number between 0 and 1");
    if (value === undefined) return;
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _explainOptionalSettingsSize(value, at) {
    at.expect("an object");
    if (value === undefined) return;
    _explainSettingsSize(value, at);
}

function _explainOptionalPositiveInt(value, at) {
    at.expect("a positive integer");
    if (value === undefined) return;
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1)) return at.fail("range");
};
