import * as _inguard from "inguard/runtime";
export const lenient = (p) => {
    if (!(typeof p === "number" && p >= 0 && p <= 1))
        _inguard.fail("lenient", "p", p, _explainNumberBetween0And1);
    return p;
};
export const partly = (options) => {
    if (!_isOptions(options))
        _inguard.fail("partly", "options", options, _explainOptions);
    return options.retries;
};
export const gaps = (x) => {
    if (!_isProbabilityList(x))
        _inguard.fail("gaps", "x", x, _explainProbabilityList);
    return x.length;
};
export const full = (x) => {
    if (!_isX(x))
        _inguard.fail("full", "x", x, _explainX);
    return x.length;
};
/** @requires user !== password */
export const logIn = (user, password) => {
    if (!(typeof password === "string" && password.length >= 8))
        _inguard.fail("logIn", "password", password, _explainPassword);
    if (!(user !== password))
        throw _inguard.unmet("logIn", "user", "requires", "user !== password", "`user !== password` must be true.", [["user", user]]);
    return user.length + password.length;
};
export const credentials = (x) => {
    if (!(_isX2(x) || _isX3(x)))
        _inguard.fail("credentials", "x", x, _explainX2);
    return typeof x;
};
export const account = (x) => {
    if (!_isX4(x))
        _inguard.fail("account", "x", x, _explainX3);
    return x.user;
};

function _explainNumberBetween0And1(value, at) {
    at = at.as("warning");
    at.expect("a number between 0 and 1");
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _isOptions(value) {
    try {
        if (!_inguard.isObject(value)) return false;
        const retries = value.retries;
        if (!(Number.isSafeInteger(retries) && retries <= 5)) return false;
        const p = value.p;
        if (!(p === undefined || (typeof p === "number" && p >= 0 && p <= 1))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainOptions(value, at) {
    at.expect("an object with `retries`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("retries", _explainInteger);
    at.key("p", _explainP);
}

function _isProbabilityList(value) {
    try {
        if (!Array.isArray(value)) return false;
        if (value.length === 0) return false;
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
    at.expect("a non-empty array of numbers between 0 and 1");
    if (!Array.isArray(value)) return at.fail("type");
    if (value.length === 0) return at.fail("length");
    const gaps = at.as("warning");
    gaps.expect("free of missing values");
    if (value.every((item) => item == null || Number.isNaN(item)))
        return at.fail("missing", ", in which every value is missing");
    for (let i = 0; i < value.length; i++) {
        if (value[i] == null || Number.isNaN(value[i])) {
            gaps.key(i, _explainMissing, true);
            continue;
        }
        at.key(i, _explainProbability, true);
    }
}

function _isX(value) {
    try {
        if (!Array.isArray(value)) return false;
        if (value.length === 0) return false;
        let i = 0;
        for (const end = value.length - 3; i < end; i += 4) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            if (!(typeof a === "number" && !(a == null || Number.isNaN(a)))) return false;
            if (!(typeof b === "number" && !(b == null || Number.isNaN(b)))) return false;
            if (!(typeof c === "number" && !(c == null || Number.isNaN(c)))) return false;
            if (!(typeof d === "number" && !(d == null || Number.isNaN(d)))) return false;
        }
        for (; i < value.length; i++) {
            const item = value[i];
            if (!(typeof item === "number" && !(item == null || Number.isNaN(item)))) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainX(value, at) {
    at.expect("a non-empty array of numbers");
    if (!Array.isArray(value)) return at.fail("type");
    if (value.length === 0) return at.fail("length");
    for (let i = 0; i < value.length; i++) {
        if (value[i] == null || Number.isNaN(value[i])) {
            at.key(i, _explainMissing);
            continue;
        }
        at.key(i, _explainNumber, true);
    }
}

function _explainPassword(value, at) {
    at = at.as("secret");
    at.expect("a string with at least 8 characters");
    if (typeof value !== "string") return at.fail("type");
    if (!(value.length >= 8)) return at.fail("length", ", of length " + value.length);
}

function _isX2(value) {
    try {
        if (value === null || value === undefined) return false;
        const id = value.id;
        if (!Number.isSafeInteger(id)) return false;
        const token = value.token;
        if (!Number.isSafeInteger(token)) return false;
        return true;
    } catch {
        return false;
    }
}

function _isX3(value) {
    try {
        if (value === null || value === undefined) return false;
        const token = value.token;
        if (!(typeof token === "string" && token.length >= 8)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainX2(value, at) {
    at.expect("an object with `id` and `token` or an object with `token`");
    at.hidden = true;
    if (_isX2(value)) return;
    if (_isX3(value)) return;
    at = at.as("secret");
    if (_inguard.isObject(value) && value.id !== undefined) return _explainX4(value, at);
    at.fail("type");
}

function _isX4(value) {
    try {
        if (value === null || value === undefined) return false;
        const user = value.user;
        if (typeof user !== "string") return false;
        const keys = value.keys;
        if (!_isKeys(keys)) return false;
        for (const key in value) {
            if (key !== "user" && key !== "keys" && Object.prototype.hasOwnProperty.call(value, key))
                return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainX3(value, at) {
    at.expect("an object with only `user` and `keys`");
    at.hidden = true;
    if (!_inguard.isObject(value)) return at.fail("type");
    for (const key in value) {
        if (key !== "user" && key !== "keys" && Object.prototype.hasOwnProperty.call(value, key))
            at.entry(key, null, _explainExtraKey);
    }
    at.key("user", _explainString);
    at.key("keys", _explainKeys);
}

function _explainInteger(value, at) {
    at.expect("an integer");
    _explainInteger2(value, at);
    if (!Number.isSafeInteger(value)) return;
    _explainIntegerOfAtMost5(value, at);
}

function _explainP(value, at) {
    at = at.as("warning");
    at.expect("a number between 0 and 1");
    if (value === undefined) return;
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _explainProbability(value, at) {
    at.expect("a number between 0 and 1");
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _explainMissing(value, at) {
    at.expect("a value that is not missing");
    at.fail("missing");
}

function _explainNumber(value, at) {
    at.expect("a number");
    if (typeof value !== "number") at.fail("type");
}

function _explainX4(value, at) {
    at.expect("an object with `id` and `token`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("id", _explainInteger2);
    at.key("token", _explainInteger2);
}

function _isKeys(value) {
    if (!_inguard.isObject(value)) return false;
    for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        const item = value[key];
        if (!Number.isSafeInteger(item)) return false;
    }
    return true;
}

function _explainString(value, at) {
    at.expect("a string");
    if (typeof value !== "string") at.fail("type");
}

function _explainKeys(value, at) {
    at = at.as("secret");
    at.expect("an object of integers");
    if (!_inguard.isObject(value)) return at.fail("type");
    for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        at.entry(key, value[key], _explainInteger2);
    }
}

function _explainExtraKey(value, at) {
    at.expect("left out");
    at.suggest("extra", at.name, ["user", "keys"]);
}

function _explainInteger2(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainIntegerOfAtMost5(value, at) {
    at = at.as("warning");
    at.expect("an integer of at most 5");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value <= 5)) return at.fail("range");
};
