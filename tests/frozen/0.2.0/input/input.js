import * as _inguard from "inguard/runtime";
export const search = (query) => {
    query = _toQuery(query);
    if (!_isQuery(query))
        _inguard.fail("search", "query", query, _explainQuery);
    return query;
};
export const host = (url) => {
    url = _inguard.toUrl(_lone(url));
    if (!_isURL(url))
        _inguard.fail("host", "url", url, _explainURL);
    return url.host;
};
export const id = (value) => {
    value = _toValue(value);
    if (!(typeof value === "number" || typeof value === "bigint"))
        _inguard.fail("id", "value", value, _explainValue);
    return typeof value;
};
export const pay = (by) => {
    if (!(_isBy(by) || _isBy2(by)))
        _inguard.fail("pay", "by", by, _explainBy);
    return Object.keys(by).length;
};
export const count = (/** @uniqueItems */ rows, /** @maxLength 1 */ sign) => {
    if (!_isRows(rows))
        _inguard.fail("count", "rows", rows, _explainRows);
    if (!(typeof sign === "string" && (sign.length <= 1 || _inguard.codePoints(sign) <= 1)))
        throw _inguard.invalid("count", "sign", sign, "a string with at most 1 character", "string", "length");
    return sign + rows.length;
};

function _isQuery(value) {
    try {
        if (!_inguard.isRecord(value)) return false;
        const size = value.size;
        if (!Number.isSafeInteger(size)) return false;
        const debug = value.debug;
        if (!(debug === undefined || (debug === true || debug === false))) return false;
        const ids = value.ids;
        if (!(ids === undefined || _isIntList(ids))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainQuery(value, at) {
    at = at.as("converted");
    at.expect("an object with `size`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("size", _explainInteger);
    at.key("debug", _explainDebug);
    at.key("ids", _explainIds);
}

function _toQuery(value) {
    try {
        value = _lone(value);
        if (_inguard.hasEntries(value))
            value = _inguard.readEntries(value, [["size", {}], ["debug", { box: true }], ["ids", { list: true, onlyList: true, separator: ",", empty: true }]], {});
        if (!(typeof value === "object" && _inguard.isRecord(value))) return value;
        let copy;
        const size = value.size, size$ = _inguard.toInteger(_lone(_orDefault(size)));
        if (!Object.is(size$, size)) (copy ??= _inguard.copy(value)).size = size$;
        const debug = value.debug, debug$ = _toDebug(_inguard.toFlag(_lone(debug)));
        if (!Object.is(debug$, debug)) (copy ??= _inguard.copy(value)).debug = debug$;
        const ids = value.ids, ids$ = _toIds(_inguard.split(ids, ","));
        if (!Object.is(ids$, ids)) (copy ??= _inguard.copy(value)).ids = ids$;
        for (const key in value) {
            if (key !== "size" && key !== "debug" && key !== "ids" && Object.prototype.hasOwnProperty.call(value, key))
                delete (copy ??= _inguard.copy(value))[key];
        }
        return copy ?? value;
    } catch {
        return value;
    }
}

function _isURL(value) {
    try {
        if (!((((typeof value === "object" && value !== null) || typeof value === "function") && ("toJSON" in value || "hash" in value)) || _inguard.isPlatform(value, "URL")))
            return false;
        return true;
    } catch {
        return false;
    }
}

function _explainURL(value, at) {
    at = at.as("converted");
    at.expect("a URL object");
    at.spellings ??= "A URL starts with its scheme, as in https://example.org.";
    if (!((((typeof value === "object" && value !== null) || typeof value === "function") && ("toJSON" in value || "hash" in value)) || _inguard.isPlatform(value, "URL")))
        return at.fail("type");
}

function _lone(value) {
    try {
        return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
    } catch {
        return value;
    }
}

function _explainValue(value, at) {
    at = at.as("converted");
    at.expect("a number or a bigint");
    at.spellings ??= "A number is written in decimal digits, as in 12, -0.5 or 1e6. An integer is written in decimal digits, as in 12 or -3.";
    if (typeof value === "number") return;
    if (typeof value === "bigint") return;
    if (typeof value === "number") return _explainNumber(value, at);
    if (typeof value === "bigint") return _explainBigint(value, at);
    at.fail("type");
}

function _toValue(value) {
    try {
        value = _lone(value);
        if (value == null) return value;
        let next;
        if (typeof value === "number") return _inguard.toNumber(_lone(value));
        if (typeof value === "bigint") return _inguard.toBigInt(_lone(value));
        next = _inguard.toNumber(_lone(value));
        if (typeof next === "number" && _inguard.isLossless(value, next)) return next;
        next = _inguard.toBigInt(_lone(value));
        if (typeof next === "bigint") return next;
        next = _inguard.toNumber(_lone(value));
        if (typeof next === "number") return next;
        return value;
    } catch {
        return value;
    }
}

function _isBy(value) {
    try {
        if (value === null || value === undefined) return false;
        const card = value.card;
        if (!Number.isSafeInteger(card)) return false;
        const cvv = value.cvv;
        if (!Number.isSafeInteger(cvv)) return false;
        return true;
    } catch {
        return false;
    }
}

function _isBy2(value) {
    try {
        if (value === null || value === undefined) return false;
        const iban = value.iban;
        if (typeof iban !== "string") return false;
        return true;
    } catch {
        return false;
    }
}

function _explainBy(value, at) {
    at.expect("an object with `card` and `cvv` or an object with `iban`");
    if (_isBy(value)) return;
    if (_isBy2(value)) return;
    if (_inguard.isObject(value))
        return at.nearest([[_explainBy2, ["card", "cvv"], []], [_explainBy3, ["iban"], []]], true);
    at.fail("type");
}

function _isRows(value) {
    try {
        if (!Array.isArray(value)) return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!_isRowsItem(item)) return false;
        }
        if (!(new Set(_inguard.contents(value)).size === value.length)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainRows(value, at) {
    at.expect("an array of objects with `id`, with no repeats");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainRowsItem);
    }
    if (!_isRows2(value)) return;
    const contents = _inguard.contents(value);
    const seen = new Set();
    for (let i = 0; i < value.length; i++) {
        if (seen.has(contents[i])) at.key(i, _explainRepeat);
        seen.add(contents[i]);
    }
}

function _isIntList(value) {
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
}

function _explainInteger(value, at) {
    at.expect("an integer");
    at.spellings ??= "An integer is written in decimal digits, as in 12 or -3.";
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainDebug(value, at) {
    at.expect("a boolean");
    at.spellings ??= "A flag is written as true, false, yes, no, on, off, y, n, t, f, 1 or 0.";
    if (value === undefined) return;
    if (!(value === true || value === false)) at.fail("type");
}

function _explainIds(value, at) {
    at.expect("an array of integers");
    if (value === undefined) return;
    _explainIntList(value, at);
}

function _orDefault(value) {
    return (value === undefined || (typeof value === "string" && !value.trim())) ? 20 : value;
}

function _toDebug(value) {
    value = _lone(value);
    if (value == null) return value;
    return _inguard.toBoolean(_lone(value));
}

function _toIds(value) {
    if (value == null) return value;
    return _toIntList(value);
}

function _explainNumber(value, at) {
    at.expect("a number");
    at.spellings ??= "A number is written in decimal digits, as in 12, -0.5 or 1e6.";
    if (typeof value !== "number") at.fail("type");
}

function _explainBigint(value, at) {
    at.expect("a bigint");
    at.spellings ??= "An integer is written in decimal digits, as in 12 or -3.";
    if (typeof value !== "bigint") at.fail("type");
}

function _explainBy2(value, at) {
    at.expect("an object with `card` and `cvv`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("card", _explainInt);
    at.key("cvv", _explainInt);
}

function _explainBy3(value, at) {
    at.expect("an object with `iban`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("iban", _explainString);
}

function _isRowsItem(value) {
    if (value === null || value === undefined) return false;
    const id = value.id;
    if (typeof id !== "number") return false;
    return true;
}

function _isRows2(value) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (!_isRowsItem(item)) return false;
    }
    return true;
}

function _explainRepeat(value, at) {
    at.expect("different from every element before it");
    at.fail("unique");
}

function _explainRowsItem(value, at) {
    at.expect("an object with `id`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("id", _explainNumber2);
}

function _explainIntList(value, at) {
    at.expect("an array of integers");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainInt2, true);
    }
}

function _toIntList(value) {
    if (value == null) return value;
    if (!Array.isArray(value)) value = [value];
    let copy;
    for (let i = 0; i < value.length; i++) {
        const item = value[i], next = _inguard.toInteger(_lone(item));
        if (!Object.is(next, item)) (copy ??= value.slice())[i] = next;
    }
    return copy ?? value;
}

function _explainInt(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainString(value, at) {
    at.expect("a string");
    if (typeof value !== "string") at.fail("type");
}

function _explainNumber2(value, at) {
    at.expect("a number");
    if (typeof value !== "number") at.fail("type");
}

function _explainInt2(value, at) {
    at.expect("an integer");
    at.spellings ??= "An integer is written in decimal digits, as in 12 or -3.";
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
};
