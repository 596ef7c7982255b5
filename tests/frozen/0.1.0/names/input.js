/*! A licence comment stays first. */
"use client";
import * as _inguard2 from "inguard/runtime";
export const beforeDeclaration = hoisted(["a"]);
export function hoisted(words) {
    if (!_isWords(words))
        _inguard2.fail("hoisted", "words", words, _explainWords);
    return words.length;
}
export function shadows(n, list, Number, Array, undefined, extra) {
    if (!_inguard2.globals.Number.isSafeInteger(n))
        throw _inguard2.invalid("shadows", "n", n, "an integer", "number");
    if (!_isIntList(list))
        _inguard2.fail("shadows", "list", list, _explainIntList);
    if (!(extra === void 0 || _inguard2.globals.Number.isSafeInteger(extra)))
        throw _inguard2.invalid("shadows", "extra", extra, "an integer", "number");
    const _inguard = 1;
    const _isList = 2;
    return [n, list, Number, Array, undefined, extra, _inguard + _isList];
}
export const awkward = (größe) => {
    if (!_isAwkward(größe))
        _inguard2.fail("awkward", "größe", größe, _explainAwkward);
    return Object.keys(größe).length;
};

function _isWords(value) {
    try {
        if (!_inguard2.globals.Array.isArray(value)) return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!(typeof item === "string" && _matchesWordsItem(item))) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainWords(value, at) {
    at.expect("an array of strings that match /^[a-z]$/");
    if (!_inguard2.globals.Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainWordsItem, true);
    }
}

function _isIntList(value) {
    try {
        if (!_inguard2.globals.Array.isArray(value)) return false;
        let i = 0;
        for (const end = value.length - 3; i < end; i += 4) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            if (!_inguard2.globals.Number.isSafeInteger(a)) return false;
            if (!_inguard2.globals.Number.isSafeInteger(b)) return false;
            if (!_inguard2.globals.Number.isSafeInteger(c)) return false;
            if (!_inguard2.globals.Number.isSafeInteger(d)) return false;
        }
        for (; i < value.length; i++) {
            const item = value[i];
            if (!_inguard2.globals.Number.isSafeInteger(item)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainIntList(value, at) {
    at.expect("an array of integers");
    if (!_inguard2.globals.Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainInt, true);
    }
}

function _isAwkward(value) {
    try {
        if (value === null || value === void 0) return false;
        const quoTe = value["quo\"te\\"];
        if (!(quoTe === "${x}" || quoTe === "*/" || quoTe === "\u003c/script>" || quoTe === "a\nb"))
            return false;
        const value2 = value.value;
        if (!(typeof value2 === "string" && value2 !== "\u2028" && _matchesValue(value2))) return false;
        const class2 = value.class;
        if (!(class2 === void 0 || _inguard2.globals.Number.isSafeInteger(class2))) return false;
        const constructor = Object.prototype.hasOwnProperty.call(value, "constructor") ? value.constructor : void 0;
        if (!(constructor === void 0 || _inguard2.globals.Number.isSafeInteger(constructor))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainAwkward(value, at) {
    at.expect("an object with `quo\\\"te\\\\` and `value`");
    if (!_inguard2.isObject(value)) return at.fail("type");
    at.key("quo\"te\\", _explainQuoTe);
    at.key("value", _explainValue);
    at.key("class", _explainClass);
    if (Object.prototype.hasOwnProperty.call(value, "constructor"))
        at.key("constructor", _explainClass);
}

var _pattern;
function _matchesWordsItem(value) {
    if (!_pattern) _pattern = /^[a-z]$/;
    return _pattern.test(value);
}

function _explainWordsItem(value, at) {
    at.expect("a string that matches /^[a-z]$/");
    if (typeof value !== "string") return at.fail("type");
    if (!_matchesWordsItem(value)) return at.fail("pattern");
}

function _explainInt(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!_inguard2.globals.Number.isSafeInteger(value)) return at.fail("range");
}

var _pattern2;
function _matchesValue(value) {
    if (!_pattern2) _pattern2 = /^\/"'\n`$/;
    return _pattern2.test(value);
}

function _explainQuoTe(value, at) {
    at.expect("\"${x}\", \"*/\", \"\u003c/script>\" or \"a\\nb\"");
    if ((value === "${x}" || value === "*/" || value === "\u003c/script>" || value === "a\nb")) return;
    at.suggest("choice", value, ["${x}", "*/", "\u003c/script>", "a\nb"]);
}

function _explainValue(value, at) {
    at.expect("a string other than \"\\u2028\", that matches /^\\/\"'\\n`$/");
    if (typeof value !== "string") return at.fail("type");
    if (value === "\u2028") return at.fail("choice");
    if (!_matchesValue(value)) return at.fail("pattern");
}

function _explainClass(value, at) {
    at.expect("an integer");
    if (value === void 0) return;
    if (typeof value !== "number") return at.fail("type");
    if (!_inguard2.globals.Number.isSafeInteger(value)) return at.fail("range");
};
