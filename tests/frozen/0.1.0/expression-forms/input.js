import * as _inguard from "inguard/runtime";
import { assertGuarded, canBe, check, is as isA, issues, schema, to } from "inguard";
void 0;
export function ageOf(rows, i) {
    return _checkNonNegativeInt("ageOf", "rows[i].age", rows[i].age);
}
export const once = (next) => [_checkInt("once", "next()", next()), _isValidInt(next()), _checkInteger("once", "next()", next())];
export const worded = (x) => _checkInt("worded", "x", x, { name: "count", message: "Bad count.", details: ["It is odd."], hint: "Try again.", data: 7 });
export const valid = (xs) => xs.filter(_isValidProbability);
export const faults = (x) => _issuesOfX(x);
export const convertible = (x) => _canBeIntList(x);
export const warned = (x) => [_isValidInteger(x), _checkInteger2("warned", "x", x)];
export const Page = _schemaOfValue();

function _checkNonNegativeInt(functionName, name, value, options) {
    if (!(Number.isSafeInteger(value) && value >= 0))
        _inguard.fail(functionName, name, value, _explainNonNegativeInt, options, _checkNonNegativeInt);
    return value;
}

function _checkInt(functionName, name, value, options) {
    if (!Number.isSafeInteger(value))
        _inguard.fail(functionName, name, value, _explainInt, options, _checkInt);
    return value;
}

function _isValidInt(value) {
    return Number.isSafeInteger(value);
}

function _checkInteger(functionName, name, value, options) {
    value = _inguard.toInteger(_lone(value));
    if (!Number.isSafeInteger(value))
        _inguard.fail(functionName, name, value, _explainInteger, options, _checkInteger);
    return value;
}

function _isValidProbability(value) {
    return typeof value === "number" && value >= 0 && value <= 1;
}

function _issuesOfX(value) {
    if (!_isX(value)) return _inguard.issues(value, _explainX);
    return [];
}

function _canBeIntList(value) {
    value = _toIntList(value);
    return _isIntList(value);
}

function _isValidInteger(value) {
    return true;
}

function _checkInteger2(functionName, name, value, options) {
    if (!Number.isSafeInteger(value))
        _inguard.fail(functionName, name, value, _explainInteger2, options, _checkInteger2);
    return value;
}

function _validateValue(value) {
    value = _toValue(value);
    const issues = _issuesOfValue(value);
    for (const issue of issues) issue.message = "It must be " + issue.expected + ". It is " + issue.received + ".";
    return issues.length > 0 ? { issues } : { value };
}

function _schemaOfValue() {
    const jsonSchema = { input: _inputSchemaOfValue, output: _jsonSchemaOfValue };
    return { "~standard": { version: 1, vendor: "inguard", validate: _validateValue, jsonSchema } };
}

function _explainNonNegativeInt(value, at) {
    at.expect("a non-negative integer");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 0)) return at.fail("range");
}

function _explainInt(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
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

function _isX(value) {
    try {
        if (value === null || value === undefined) return false;
        const p = value.p;
        if (!(typeof p === "number" && p >= 0 && p <= 1)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainX(value, at) {
    at.expect("an object with `p` and `q`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("p", _explainProbability);
    at.key("q", _explainInteger2);
}

function _toIntList(value) {
    try {
        if (value == null) return value;
        if (!Array.isArray(value)) value = [value];
        let copy;
        for (let i = 0; i < value.length; i++) {
            const item = value[i], next = _inguard.toInteger(_lone(item));
            if (!Object.is(next, item)) (copy ??= value.slice())[i] = next;
        }
        return copy ?? value;
    } catch {
        return value;
    }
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

function _explainInteger2(value, at) {
    at = at.as("warning");
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _toValue(value) {
    try {
        value = _lone(value);
        if (!(typeof value === "object" && _inguard.isObject(value))) return value;
        let copy;
        const page = value.page, page$ = _inguard.toInteger(_lone(page));
        if (!Object.is(page$, page)) (copy ??= _inguard.copy(value)).page = page$;
        return copy ?? value;
    } catch {
        return value;
    }
}

function _issuesOfValue(value) {
    if (!_isValue(value)) return _inguard.issues(value, _explainValue);
    return [];
}

function _inputSchemaOfValue(options) {
    const target = options?.target ?? "draft-2020-12";
    if (target === "draft-2020-12")
        return { $schema: "https://json-schema.org/draft/2020-12/schema", type: "object", properties: { page: { type: "integer", minimum: 0, maximum: 9007199254740991 } }, required: ["page"], $comment: "Values that convert to this are accepted too." };
    if (target === "draft-07")
        return { $schema: "http://json-schema.org/draft-07/schema#", type: "object", properties: { page: { type: "integer", minimum: 0, maximum: 9007199254740991 } }, required: ["page"], $comment: "Values that convert to this are accepted too." };
    throw new TypeError("The JSON Schema target must be draft-2020-12 or draft-07, not " + target + ".");
}

function _jsonSchemaOfValue(options) {
    const target = options?.target ?? "draft-2020-12";
    if (target === "draft-2020-12")
        return { $schema: "https://json-schema.org/draft/2020-12/schema", type: "object", properties: { page: { type: "integer", minimum: 0, maximum: 9007199254740991 } }, required: ["page"] };
    if (target === "draft-07")
        return { $schema: "http://json-schema.org/draft-07/schema#", type: "object", properties: { page: { type: "integer", minimum: 0, maximum: 9007199254740991 } }, required: ["page"] };
    throw new TypeError("The JSON Schema target must be draft-2020-12 or draft-07, not " + target + ".");
}

function _explainProbability(value, at) {
    at.expect("a number between 0 and 1");
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _isValue(value) {
    try {
        if (value === null || value === undefined) return false;
        const page = value.page;
        if (!(Number.isSafeInteger(page) && page >= 0)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainValue(value, at) {
    at = at.as("converted");
    at.expect("an object with `page`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("page", _explainNonNegativeInt);
};
