import * as _inguard from "inguard/runtime";
import * as fc from "fast-check";
import { arbitrary } from "inguard/test";
export const read = (page) => {
    page = _toReadPage(_toIntList(page));
    if (!(_isIntList(page) && _isReadPage(page)))
        _inguard.refuse("read", "page", page, _explainReadPageList);
    return [Array.isArray(page), [...page], page.total];
};
export const pages = () => fc.sample(arbitrary(_recipeForValue()), { seed: 1, numRuns: 20 });

function _recipeForValue() {
    return [
        { kind: "merged", members: [1, 2], accepts: [_isValidValue, "an array of integers"] },
        { kind: "array", element: 3 },
        { kind: "object", properties: [["total", 3, false]] },
        { kind: "number", demands: [{ integer: true }], accepts: [_isValidInt, "an integer"] },
    ];
}

function _isValidValue(value) {
    return _isValueList(value) && _isValueWithTotal(value);
}

function _isValueList(value) {
    try {
        if (!Array.isArray(value)) return false;
        let i = 0;
        for (const end = value.length - 7; i < end; i += 8) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            const e = value[i + 4], f = value[i + 5], g = value[i + 6], h = value[i + 7];
            if (!Number.isSafeInteger(a)) return false;
            if (!Number.isSafeInteger(b)) return false;
            if (!Number.isSafeInteger(c)) return false;
            if (!Number.isSafeInteger(d)) return false;
            if (!Number.isSafeInteger(e)) return false;
            if (!Number.isSafeInteger(f)) return false;
            if (!Number.isSafeInteger(g)) return false;
            if (!Number.isSafeInteger(h)) return false;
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

function _isIntList(value) {
    try {
        if (!Array.isArray(value)) return false;
        let i = 0;
        for (const end = value.length - 7; i < end; i += 8) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            const e = value[i + 4], f = value[i + 5], g = value[i + 6], h = value[i + 7];
            if (!Number.isSafeInteger(a)) return false;
            if (!Number.isSafeInteger(b)) return false;
            if (!Number.isSafeInteger(c)) return false;
            if (!Number.isSafeInteger(d)) return false;
            if (!Number.isSafeInteger(e)) return false;
            if (!Number.isSafeInteger(f)) return false;
            if (!Number.isSafeInteger(g)) return false;
            if (!Number.isSafeInteger(h)) return false;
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

function _explainReadPageList(value, at) {
    at = _inguard.under(at, "converted");
    at.expect("an array of integers");
    _explainIntList(value, at);
    if (!_isIntList(value)) return;
    _explainReadPage(value, at);
}

function _toIntList(value) {
    try {
        if (value == null) return value;
        if (!Array.isArray(value)) value = [value];
        let copy;
        for (let i = 0; i < value.length; i++) {
            const item = value[i], next = _inguard.toInteger(_lone(item));
            if (!Object.is(next, item)) (copy ??= _inguard.copy(value))[i] = next;
        }
        return copy ?? value;
    } catch {
        return value;
    }
}

function _explainIntList(value, at) {
    at.expect("an array of integers");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainConvertedInt, true);
    }
}

function _isReadPage(value) {
    try {
        if (value === null || value === undefined) return false;
        const total = value.total;
        if (!Number.isSafeInteger(total)) return false;
        return true;
    } catch {
        return false;
    }
}

function _toReadPage(value) {
    try {
        if (_inguard.hasEntries(value)) value = _inguard.readEntries(value, [["total", {}]], {});
        if (!(typeof value === "object" && (_inguard.isRecord(value) || Array.isArray(value))))
            return value;
        let copy;
        const total = value.total, total$ = _inguard.toInteger(_lone(total));
        if (!Object.is(total$, total)) (copy ??= _inguard.copy(value)).total = total$;
        return copy ?? value;
    } catch {
        return value;
    }
}

function _explainReadPage(value, at) {
    at.expect("an object with `total`");
    if (!(_inguard.isRecord(value) || Array.isArray(value))) return at.fail("type");
    at.key("total", _explainConvertedInt);
}

function _isValidInt(value) {
    return Number.isSafeInteger(value);
}

function _lone(value) {
    return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
}

function _isValueWithTotal(value) {
    try {
        if (value === null || value === undefined) return false;
        const total = value.total;
        if (!Number.isSafeInteger(total)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainConvertedInt(value, at) {
    at.expect("an integer");
    at.spellings ??= "An integer is written in decimal digits, as in 12 or -3.";
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
};
