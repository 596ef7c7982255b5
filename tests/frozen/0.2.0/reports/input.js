import * as _inguard from "inguard/runtime";
import { issues } from "inguard";
export const scalar = (p) => {
    if (!(typeof p === "number" && p >= 0 && p <= 1))
        throw new _inguard.GuardError(_inguard.mismatch("scalar", "p", p, "a number between 0 and 1", "number"));
    return p;
};
export const sampled = (xs) => {
    if (!_isProbabilityList(xs))
        _inguard.refuse("sampled", "xs", xs, _explainProbabilityList);
    return xs.length;
};
export const table = (rows) => {
    if (!_isRows(rows))
        _inguard.refuse("table", "rows", rows, _explainRows);
    return rows.length;
};
export const tree = (root) => {
    if (!_inguard.walk(_isTree, root))
        _inguard.refuse("tree", "root", root, _explainTree);
    return root.value;
};
export const pay = (by) => {
    if (!(_isBy(by) || _isBy2(by)))
        _inguard.refuse("pay", "by", by, _explainBy);
    return !!by;
};
export const page = (n) => {
    n = _inguard.toInteger(_lone(n));
    if (!Number.isSafeInteger(n))
        _inguard.refuse("page", "n", n, _explainInteger);
    return n;
};
export const count = (value) => _issuesOfValue(value).length;

function _issuesOfValue(value) {
    if (!_isValue(value)) return _inguard.issuesIn(value, _explainValue);
    return [];
}

function _isProbabilityList(value) {
    try {
        if (!Array.isArray(value)) return false;
        for (let turn = 0; turn < 3 && turn < value.length; turn++) {
            const item = value[_inguard.sampleAt(turn, 3, 0, value.length)];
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

function _isRows(value) {
    try {
        if (!Array.isArray(value)) return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!_isRowsItem(item)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainRows(value, at) {
    at.expect("a table with the column `id`");
    if (!Array.isArray(value)) {
        const lengths = at.marks.converted && value ? ["id"].filter((key) => Array.isArray(value[key])).map((key) => key + " has " + value[key].length) : [];
        return at.fail("type", lengths[1] && ", whose columns differ in length: " + lengths.join(", "));
    }
    _inguard.asTable(at);
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainRowsItem);
    }
}

function _isTree(value, walk) {
    if (--walk.fuel < 0) return walk.resume(_isTree, value);
    if (value === null || value === undefined) return false;
    const value2 = value.value;
    if (!Number.isSafeInteger(value2)) return false;
    const children = value.children;
    if (!_isTreeList(children, walk)) return false;
    return true;
}

function _explainTree(value, at) {
    at.expect("an object with `value` and `children`");
    if (_inguard.wasSeen(at, _explainTree)) return;
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("value", _explainInt);
    at.key("children", _explainTreeList);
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
        if (!Number.isSafeInteger(iban)) return false;
        const name = value.name;
        if (typeof name !== "string") return false;
        return true;
    } catch {
        return false;
    }
}

function _explainBy(value, at) {
    at.expect("an object with `card` and `cvv` or an object with `iban` and `name`");
    at.hidden = true;
    if (_isBy(value)) return;
    if (_isBy2(value)) return;
    at = _inguard.under(at, "secret");
    if (_inguard.isObject(value))
        return _inguard.explainNearest(at, [[_explainBy2, ["card", "cvv"], []], [_explainBy3, ["iban", "name"], []]], true);
    at.fail("type");
}

function _explainInteger(value, at) {
    at = _inguard.under(at, "converted");
    at.expect("an integer");
    at.spellings ??= "An integer is written in decimal digits, as in 12 or -3.";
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

function _isValue(value) {
    try {
        if (value === null || value === undefined) return false;
        const a = value.a;
        if (!Number.isSafeInteger(a)) return false;
        const b = value.b;
        if (!Number.isSafeInteger(b)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainValue(value, at) {
    at.expect("an object with `a` and `b`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("a", _explainInt);
    at.key("b", _explainInt);
}

function _explainProbability(value, at) {
    at.expect("a number between 0 and 1");
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _isRowsItem(value) {
    if (value === null || value === undefined) return false;
    const id = value.id;
    if (!Number.isSafeInteger(id)) return false;
    for (const key in value) {
        switch (key) { case "id": continue; }
        if (Object.prototype.hasOwnProperty.call(value, key)) return false;
    }
    return true;
}

function _explainRowsItem(value, at) {
    at.expect("an object with only `id`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    for (const key in value) {
        switch (key) { case "id": continue; }
        if (Object.prototype.hasOwnProperty.call(value, key)) at.entry(key, null, _explainExtraKey);
    }
    at.key("id", _explainInt);
}

function _isTreeList(value, walk) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (!_isTree(item, walk)) return false;
    }
    return true;
}

function _explainInt(value, at) {
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainTreeList(value, at) {
    at.expect("an array of objects with `value` and `children`");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainTree);
    }
}

function _explainBy2(value, at) {
    at.expect("an object with `card` and `cvv`");
    at.hidden = true;
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("card", _explainInteger2);
    at.key("cvv", _explainInt);
}

function _explainBy3(value, at) {
    at.expect("an object with `iban` and `name`");
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("iban", _explainInt);
    at.key("name", _explainString);
}

function _explainExtraKey(value, at) {
    at.expect("left out");
    _inguard.suggest(at, "extra", at.name, ["id"]);
}

function _explainInteger2(value, at) {
    at = _inguard.under(at, "secret");
    at.expect("an integer");
    if (typeof value !== "number") return at.fail("type");
    if (!Number.isSafeInteger(value)) return at.fail("range");
}

function _explainString(value, at) {
    at.expect("a string");
    if (typeof value !== "string") at.fail("type");
};
