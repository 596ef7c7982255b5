import * as _inguard from "inguard/runtime";
export function dot(xs, ys) {
    if (!_isNumberList(xs))
        _inguard.refuse("dot", "xs", xs, _explainNumberList);
    if (!_isNumberList(ys))
        _inguard.refuse("dot", "ys", ys, _explainDotYs);
    if (typeof ys === "object" && ys != null && xs != null && xs.length >= 0 && ys.length !== xs.length)
        throw _inguard.unmet("dot", "ys", "length", "as long as `xs`", "`ys` must be as long as `xs`.", [["ys.length", _inguard.valueAt(ys, ["length"])], ["xs.length", _inguard.valueAt(xs, ["length"])]]);
    return Array.from(xs).reduce((sum, x, i) => sum + x * ys[i], 0);
}
export function width(rows) {
    if (!_isWidthRows(rows))
        _inguard.refuse("width", "rows", rows, _explainWidthRows);
    return rows[0]?.length ?? 0;
}
export function count(series) {
    if (!_isCountSeries(series))
        _inguard.refuse("count", "series", series, _explainCountSeries);
    return series.x.length;
}

function _isNumberList(value) {
    try {
        if (!(Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value))) return false;
        let i = 0;
        for (const end = value.length - 7; i < end; i += 8) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            const e = value[i + 4], f = value[i + 5], g = value[i + 6], h = value[i + 7];
            if (typeof a !== "number") return false;
            if (typeof b !== "number") return false;
            if (typeof c !== "number") return false;
            if (typeof d !== "number") return false;
            if (typeof e !== "number") return false;
            if (typeof f !== "number") return false;
            if (typeof g !== "number") return false;
            if (typeof h !== "number") return false;
        }
        for (; i < value.length; i++) {
            const item = value[i];
            if (typeof item !== "number") return false;
        }
        return true;
    } catch (error) {
        return false;
    }
}

function _explainNumberList(value, at) {
    at.expect("an array or typed array of numbers");
    if (!(Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)))
        return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainNumber, true);
    }
}

function _explainDotYs(value, at) {
    at.expect("an array or typed array of numbers, as long as `xs`");
    if (!(Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)))
        return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainNumber, true);
    }
}

function _isWidthRows(value) {
    try {
        if (!Array.isArray(value)) return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!_isFiniteList(item)) return false;
        }
        let width = -1;
        for (let i = 0; i < value.length; i++) {
            if (!value[i]) continue;
            if (width < 0) width = value[i].length;
            if (value[i].length !== width) return false;
        }
        return true;
    } catch (error) {
        return false;
    }
}

function _explainWidthRows(value, at) {
    at.expect("an array of arrays of finite numbers, with rows of equal length");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainFiniteList);
    }
    if (!_isWidthRowsList(value)) return;
    let width = -1;
    for (let i = 0; i < value.length; i++) {
        if (!value[i]) continue;
        if (width < 0) width = value[i].length;
        if (value[i].length !== width) at.key(i, _explainUnevenRow);
    }
}

function _isWidthRowsList(value) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (!_isFiniteList(item)) return false;
    }
    return true;
}

function _isCountSeries(value) {
    try {
        if (value === null || value === undefined) return false;
        const x = value.x;
        if (!_isCountSeriesX(x)) return false;
        const y = value.y;
        if (!_isCountSeriesX(y)) return false;
        if (typeof value.y === "object" && value.y != null && value.x != null && value.x.length >= 0 && value.y.length !== value.x.length) return false;
        return true;
    } catch (error) {
        return false;
    }
}

function _explainCountSeries(value, at) {
    at.expect("an object with `x` and `y`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("x", _explainCountSeriesX);
    at.key("y", _explainCountSeriesY);
    if (!_isCountSeriesWithX(value)) return;
    if (typeof value.y === "object" && value.y != null && value.x != null && value.x.length >= 0 && value.y.length !== value.x.length) at.key("y", _explainOtherLength);
}

function _isCountSeriesWithX(value) {
    if (value === null || value === undefined) return false;
    const x = value.x;
    if (!_isCountSeriesX(x)) return false;
    const y = value.y;
    if (!_isCountSeriesX(y)) return false;
    return true;
}

function _explainNumber(value, at) {
    at.expect("a number");
    if (typeof value !== "number") at.fail("type");
}

function _explainFinite(value, at) {
    at.expect("a finite number");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isFinite(value)) return at.fail("range");
}

function _isFiniteList(value) {
    if (!Array.isArray(value)) return false;
    let i = 0;
    for (const end = value.length - 7; i < end; i += 8) {
        const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
        const e = value[i + 4], f = value[i + 5], g = value[i + 6], h = value[i + 7];
        if (!Number.isFinite(a)) return false;
        if (!Number.isFinite(b)) return false;
        if (!Number.isFinite(c)) return false;
        if (!Number.isFinite(d)) return false;
        if (!Number.isFinite(e)) return false;
        if (!Number.isFinite(f)) return false;
        if (!Number.isFinite(g)) return false;
        if (!Number.isFinite(h)) return false;
    }
    for (; i < value.length; i++) {
        const item = value[i];
        if (!Number.isFinite(item)) return false;
    }
    return true;
}

function _explainFiniteList(value, at) {
    at.expect("an array of finite numbers");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainFinite, true);
    }
}

function _explainUnevenRow(value, at) {
    at.expect("as long as the first row");
    at.fail("length", ", and the first row has length " + at.parent.value.find(Boolean).length);
}

function _isCountSeriesX(value) {
    if (!Array.isArray(value)) return false;
    let i = 0;
    for (const end = value.length - 7; i < end; i += 8) {
        const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
        const e = value[i + 4], f = value[i + 5], g = value[i + 6], h = value[i + 7];
        if (typeof a !== "number") return false;
        if (typeof b !== "number") return false;
        if (typeof c !== "number") return false;
        if (typeof d !== "number") return false;
        if (typeof e !== "number") return false;
        if (typeof f !== "number") return false;
        if (typeof g !== "number") return false;
        if (typeof h !== "number") return false;
    }
    for (; i < value.length; i++) {
        const item = value[i];
        if (typeof item !== "number") return false;
    }
    return true;
}

function _explainCountSeriesX(value, at) {
    at.expect("an array of numbers");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainNumber, true);
    }
}

function _explainCountSeriesY(value, at) {
    at.expect("an array of numbers, as long as `x`");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainNumber, true);
    }
}

function _explainOtherLength(value, at) {
    at.expect("as long as `x`");
    at.fail("length", ", and `x` has length " + at.parent.value.x.length);
};
