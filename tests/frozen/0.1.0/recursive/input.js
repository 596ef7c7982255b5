import * as _inguard from "inguard/runtime";
export const root = (tree) => {
    if (!_inguard.walk(_isTree, tree))
        _inguard.fail("root", "tree", tree, _explainTree);
    return tree.value;
};
export const head = (list) => {
    if (!_inguard.walk(_isLink, list))
        _inguard.fail("head", "list", list, _explainLink);
    return list.value;
};
export const parsed = (list) => {
    list = _inguard.rebuild(_toLink, list);
    if (!_inguard.walk(_isLink, list))
        _inguard.fail("parsed", "list", list, _explainLink2);
    return list;
};
export const json = (value) => {
    if (!_inguard.walk(_isValue, value))
        _inguard.fail("json", "value", value, _explainValue);
    return typeof value;
};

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
    if (at.seen(_explainTree)) return;
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("value", _explainInt);
    at.key("children", _explainTreeList);
}

function _isLink(value, walk) {
    if (--walk.fuel < 0) return walk.resume(_isLink, value);
    if (value === null || value === undefined) return false;
    const value2 = value.value;
    if (!Number.isSafeInteger(value2)) return false;
    const next2 = value.next;
    if (!(next2 === null || _isLink(next2, walk))) return false;
    return true;
}

function _explainLink(value, at) {
    at.expect("an object with `value` and `next`");
    if (at.seen(_explainLink)) return;
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("value", _explainInt);
    at.key("next", _explainNext);
}

function _explainLink2(value, at) {
    at = at.as("converted");
    at.expect("an object with `value` and `next`");
    _explainLink(value, at);
}

function _toLink(value, walk) {
    if (--walk.fuel < 0) return walk.resume(_toLink, value);
    value = _lone(value);
    if (!(typeof value === "object" && _inguard.isObject(value))) return value;
    let copy;
    const value2 = value.value, value2$ = _inguard.toInteger(_lone(value2));
    if (!Object.is(value2$, value2)) (copy ??= _inguard.copy(value)).value = value2$;
    const next2 = value.next, next2$ = _toNext(next2, walk);
    if (!Object.is(next2$, next2)) (copy ??= _inguard.copy(value)).next = next2$;
    return copy ?? value;
}

function _isValue(value, walk) {
    if (value === null) return true;
    if (typeof value === "number") return true;
    if (typeof value === "string") return true;
    if ((value === true || value === false)) return true;
    if (_isJsonList(value, walk)) return true;
    if (_isValue2(value, walk)) return true;
    return false;
}

function _explainValue(value, at) {
    at.expect("a number, a string, a boolean, an array, an object or null");
    if (value === null) return;
    if (typeof value === "number") return;
    if (typeof value === "string") return;
    if ((value === true || value === false)) return;
    if (_inguard.walk(_isJsonList, value, at.search.memo)) return;
    if (_inguard.walk(_isValue2, value, at.search.memo)) return;
    if (typeof value === "number") return _explainNumber(value, at);
    if (typeof value === "string") return _explainString(value, at);
    if ((value === true || value === false)) return _explainBoolean(value, at);
    if (Array.isArray(value)) return _explainJsonList(value, at);
    if (_inguard.isObject(value)) return _explainValue2(value, at);
    at.fail("type");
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

function _explainNext(value, at) {
    at.expect("an object with `value` and `next` or null");
    if (value === null) return;
    _explainLink(value, at);
}

function _lone(value) {
    return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
}

function _toNext(value, walk) {
    value = _lone(value);
    if (value == null) return value;
    return _toLink(value, walk);
}

function _isJsonList(value, walk) {
    if (--walk.fuel < 0) return walk.resume(_isJsonList, value);
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (!_isJson(item, walk)) return false;
    }
    return true;
}

function _isValue2(value, walk) {
    if (--walk.fuel < 0) return walk.resume(_isValue2, value);
    if (!_inguard.isObject(value)) return false;
    for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        const item = value[key];
        if (!_isJson(item, walk)) return false;
    }
    return true;
}

function _explainNumber(value, at) {
    at.expect("a number");
    if (typeof value !== "number") at.fail("type");
}

function _explainString(value, at) {
    at.expect("a string");
    if (typeof value !== "string") at.fail("type");
}

function _explainBoolean(value, at) {
    at.expect("a boolean");
    if (!(value === true || value === false)) at.fail("type");
}

function _explainJsonList(value, at) {
    at.expect("an array of numbers, strings, booleans, arrays, objects or null");
    if (at.seen(_explainJsonList)) return;
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainJson);
    }
}

function _explainValue2(value, at) {
    at.expect("an object of numbers, strings, booleans, arrays, objects or null");
    if (at.seen(_explainValue2)) return;
    if (!_inguard.isObject(value)) return at.fail("type");
    for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        at.entry(key, value[key], _explainJson);
    }
}

function _isJson(value, walk) {
    if (value === null) return true;
    if (typeof value === "number") return true;
    if (typeof value === "string") return true;
    if ((value === true || value === false)) return true;
    if (_isJsonList(value, walk)) return true;
    if (_isValue2(value, walk)) return true;
    return false;
}

function _explainJson(value, at) {
    at.expect("a number, a string, a boolean, an array, an object or null");
    if (value === null) return;
    if (typeof value === "number") return;
    if (typeof value === "string") return;
    if ((value === true || value === false)) return;
    if (_inguard.walk(_isJsonList, value, at.search.memo)) return;
    if (_inguard.walk(_isValue2, value, at.search.memo)) return;
    if (typeof value === "number") return _explainNumber(value, at);
    if (typeof value === "string") return _explainString(value, at);
    if ((value === true || value === false)) return _explainBoolean(value, at);
    if (Array.isArray(value)) return _explainJsonList(value, at);
    if (_inguard.isObject(value)) return _explainValue2(value, at);
    at.fail("type");
};
