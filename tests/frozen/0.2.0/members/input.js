import * as _inguard from "inguard/runtime";
import { check } from "inguard";
export class Tank {
    static { _inguard.guardSetter(this.prototype, "cap", _guardPositiveInteger); }
    #cap_accessor_storage = _guardPositiveInteger(1);
    get cap() { return this.#cap_accessor_storage; }
    set cap(value) { this.#cap_accessor_storage = value; }
}
export function* halves(n) {
    yield _guardInt(n);
    yield* _inguard.guardEach([n / 2], _guardInt, false);
}
export async function* later(source) {
    yield* _inguard.guardEach(source, _guardInt2, true);
}
export const post = (letter) => {
    letter = _toLetter(letter);
    if (!_isLetter(letter))
        _inguard.fail("post", "letter", letter, _explainLetter);
    return [letter.body, letter.send()];
};
export const link = (value) => _checkURL("link", "value", value).protocol;
export const keys = (all) => {
    if (!_isAll(all))
        _inguard.fail("keys", "all", all, _explainAll);
    return all.length;
};

function _checkURL(functionName, name, value, options) {
    if (!_isURL(value)) _inguard.fail(functionName, name, value, _explainURL, options, _checkURL);
    return value;
}

function _guardInt(value) {
    if (!Number.isSafeInteger(value))
        throw _inguard.invalid("halves", "yielded value", value, "an integer", "number");
    return value;
}

function _guardInt2(value) {
    if (typeof value?.then === "function") return value.then(_guardInt2);
    if (!Number.isSafeInteger(value))
        throw _inguard.invalid("later", "yielded value", value, "an integer", "number");
    return value;
}

function _isLetter(value) {
    try {
        if (value === null || value === undefined) return false;
        const body = value.body;
        if (!Number.isSafeInteger(body)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainLetter(value, at) {
    at.expect("an object with `body`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("body", _explainInteger);
}

function _toLetter(value) {
    try {
        if (!(typeof value === "object" && _inguard.isObject(value))) return value;
        let copy;
        const body = value.body, body$ = _inguard.toInteger(_lone(body));
        if (!Object.is(body$, body)) (copy ??= { __proto__: null }).body = body$;
        return copy ? _inguard.overlay(value, copy) : value;
    } catch {
        return value;
    }
}

function _isAll(value) {
    try {
        if (!Array.isArray(value)) return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (typeof item !== "string") return false;
        }
        if (!(new Set(value).size === value.length)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainAll(value, at) {
    at.expect("an array of strings, with no repeats");
    at.hidden = true;
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainString, true);
    }
    if (!_isAll2(value)) return;
    const seen = new Set();
    for (let i = 0; i < value.length; i++) {
        if (seen.has(value[i])) at.key(i, _explainRepeat);
        seen.add(value[i]);
    }
}

function _guardPositiveInteger(value) {
    value = _inguard.toInteger(_lone(value));
    if (!(Number.isSafeInteger(value) && value >= 1))
        _inguard.fail("Tank.cap", "cap", value, _explainPositiveInteger);
    return value;
}

function _isURL(value) {
    try {
        if (!(_inguard.isPlatform(value, "URL"))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainURL(value, at) {
    at.expect("a URL object");
    if (!(_inguard.isPlatform(value, "URL"))) return at.fail("type");
}

function _explainInteger(value, at) {
    at = at.as("converted");
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _lone(value) {
    try {
        return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
    } catch {
        return value;
    }
}

function _isAll2(value) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (typeof item !== "string") return false;
    }
    return true;
}

function _explainRepeat(value, at) {
    at.expect("different from every element before it");
    at.as("secret").fail("unique");
}

function _explainString(value, at) {
    at = at.as("secret");
    at.expect("a string");
    if (typeof value !== "string") at.fail("type");
}

function _explainPositiveInteger(value, at) {
    at = at.as("converted");
    at.expect("a positive integer");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1)) return at.fail("range");
};
