import * as _inguard from "inguard/runtime";
const isJson = (text) => JSON.parse(text) !== null;
export const points = (all) => {
    all = _toPointsAllArrayOfObjectsWithX(all);
    if (!(_isPointsAll(all) && _isPointsAllList(all)))
        _inguard.refuse("points", "all", all, _explainPointsAllArrayOfObjectsWithX);
    return all;
};
export const chain = (first) => {
    first = _inguard.rebuild(_toChainFirst, first);
    if (!_inguard.walk(_isChainFirst, first))
        _inguard.refuse("chain", "first", first, _explainChainFirst);
    return first;
};
export const table = (rows) => {
    rows = _toTableRows(rows);
    if (!_isTableRows(rows))
        _inguard.refuse("table", "rows", rows, _explainTableRows);
    return rows;
};
export const family = (root) => {
    root = _inguard.rebuild(_toFamily, root);
    if (!_inguard.walk(_isFamily, root))
        _inguard.refuse("family", "root", root, _explainFamily);
    return root;
};
export const code = (text) => {
    if (!(typeof text === "string" && _matchesCodeTextTemplate(text)))
        throw new _inguard.GuardError(_inguard.mismatch("code", "text", text, "a string of the form `${string}${number}`", "string", "pattern"));
    return text;
};
export const rates = (byName) => {
    if (!_isRatesByName(byName))
        _inguard.refuse("rates", "byName", byName, _explainRatesByName);
    return byName;
};
export const json = (text) => {
    if (!_isJsonText(text))
        _inguard.refuse("json", "text", text, _explainJsonText);
    return text;
};
function _isPointsAll(value) {
    try {
        if (!Array.isArray(value))
            return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!_isPointsAllItem(item))
                return false;
        }
        return true;
    }
    catch {
        return false;
    }
}
function _explainPointsAllArrayOfObjectsWithX(value, at) {
    at.expect("an array of objects with `x`");
    _explainPointsAll(value, at);
    if (!_isPointsAll(value))
        return;
    _explainPointsAllList(value, at);
}
function _toPointsAllArrayOfObjectsWithX(value) {
    try {
        return _inguard.combine(_toPointsAll(value), _toPointsAllList(value));
    }
    catch {
        return value;
    }
}
function _explainPointsAll(value, at) {
    at.expect("an array of objects with `x`");
    if (!Array.isArray(value))
        return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainPointsAllItem);
    }
}
function _toPointsAll(value) {
    if (!Array.isArray(value))
        return value;
    let copy;
    for (let i = 0; i < value.length; i++) {
        const item = value[i], next = _toPointsAllItem(item);
        if (!Object.is(next, item))
            (copy ??= value.slice())[i] = next;
    }
    return copy ?? value;
}
function _isPointsAllList(value) {
    try {
        if (!Array.isArray(value))
            return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!_isPointsAllListItem(item))
                return false;
        }
        return true;
    }
    catch {
        return false;
    }
}
function _explainPointsAllList(value, at) {
    at.expect("an array of objects with `y`");
    if (!Array.isArray(value))
        return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainPointsAllListItem);
    }
}
function _toPointsAllList(value) {
    if (!Array.isArray(value))
        return value;
    let copy;
    for (let i = 0; i < value.length; i++) {
        const item = value[i], next = _toPointsAllListItem(item);
        if (!Object.is(next, item))
            (copy ??= value.slice())[i] = next;
    }
    return copy ?? value;
}
function _isChainFirst(value, walk) {
    if (_isChainFirstWithA(value, walk) && !(value.b !== undefined && value.a === undefined))
        return true;
    if (_isChainFirstWithB(value, walk) && !(value.a !== undefined && value.b === undefined))
        return true;
    return false;
}
function _explainChainFirst(value, at) {
    at.expect("an object with `next`");
    if (_inguard.walk(_isChainFirstWithA, value, at.search.memo) && !(value.b !== undefined && value.a === undefined))
        return;
    if (_inguard.walk(_isChainFirstWithB, value, at.search.memo) && !(value.a !== undefined && value.b === undefined))
        return;
    if (_inguard.walk(_isChainFirstWithA, value, at.search.memo)) {
        if (value.b !== undefined && value.a === undefined && !_inguard.walk(_isChainFirstWithB, value, at.search.memo))
            return _explainChainFirstWithB(value, at);
    }
    if (_inguard.walk(_isChainFirstWithB, value, at.search.memo)) {
        if (value.a !== undefined && value.b === undefined && !_inguard.walk(_isChainFirstWithA, value, at.search.memo))
            return _explainChainFirstWithA(value, at);
    }
    if (_inguard.isObject(value))
        return _inguard.explainNearest(at, [[_explainChainFirstWithA, ["next"], ["a"]], [_explainChainFirstWithB, ["next"], ["b"]]], true);
    at.fail("type");
}
function _toChainFirst(value, walk) {
    if (value == null)
        return value;
    let next, kept;
    if (_inguard.walk(_isChainFirstWithA, value, walk.memo) && !(value.b !== undefined && value.a === undefined)) {
        next = _toChainFirstWithA(value, walk);
        kept = kept ? _inguard.combine(kept, next, walk.memo) : next;
    }
    if (_inguard.walk(_isChainFirstWithB, value, walk.memo) && !(value.a !== undefined && value.b === undefined)) {
        next = _toChainFirstWithB(value, walk);
        kept = kept ? _inguard.combine(kept, next, walk.memo) : next;
    }
    if (kept)
        return kept;
    next = _toChainFirstWithA(value, walk);
    if (_inguard.walk(_isChainFirstWithA, next, walk.memo) && (!_inguard.isObject(value) || !(value.b !== undefined && value.a === undefined))) {
        if (kept)
            next = _inguard.combine(kept, next, walk.memo);
        if (_inguard.walk(_isChainFirstWithA, next, walk.memo) && _inguard.walk(_isChainFirst, next, walk.memo))
            kept = next;
    }
    next = _toChainFirstWithB(value, walk);
    if (_inguard.walk(_isChainFirstWithB, next, walk.memo) && (!_inguard.isObject(value) || !(value.a !== undefined && value.b === undefined))) {
        if (kept)
            next = _inguard.combine(kept, next, walk.memo);
        if (_inguard.walk(_isChainFirstWithB, next, walk.memo) && _inguard.walk(_isChainFirst, next, walk.memo))
            kept = next;
    }
    if (kept)
        return kept;
    return value;
}
function _isTableRows(value) {
    try {
        if (!Array.isArray(value))
            return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!_isTableRowsItem(item))
                return false;
        }
        return true;
    }
    catch {
        return false;
    }
}
function _explainTableRows(value, at) {
    at = _inguard.under(at, "converted");
    at.expect("a table with the column `n`");
    if (!Array.isArray(value)) {
        const lengths = at.marks.converted && value ? ["n"].filter((key) => Array.isArray(value[key])).map((key) => key + " has " + value[key].length) : [];
        return at.fail("type", lengths.length > 1 ? ", whose columns differ in length: " + lengths.join(", ") : "");
    }
    _inguard.asTable(at);
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainTableRowsItem);
    }
}
function _toTableRows(value) {
    try {
        if (typeof value === "object" && value !== null && !Array.isArray(value))
            value = _inguard.toRows(value, ["n"], true);
        if (!Array.isArray(value))
            return value;
        let copy;
        for (let i = 0; i < value.length; i++) {
            const item = value[i], next = _toTableRowsItemWithN(item);
            if (!Object.is(next, item))
                (copy ??= value.slice())[i] = next;
        }
        return copy ?? value;
    }
    catch {
        return value;
    }
}
function _isFamily(value, walk) {
    if (value === null || value === undefined)
        return false;
    const kids = value.kids;
    if (!_isFamilyTable(kids, walk))
        return false;
    return true;
}
function _explainFamily(value, at) {
    at = _inguard.under(at, "converted");
    at.expect("an object with `kids`");
    if (!_inguard.isRecord(value))
        return at.fail("type");
    at.key("kids", _explainFamilyTable);
}
function _toFamily(value, walk) {
    value = _lone(value);
    if (_inguard.hasEntries(value))
        value = _inguard.readEntries(value, [["kids", { list: true, onlyList: true, required: true }]], {});
    if (!(typeof value === "object" && _inguard.isRecord(value)))
        return value;
    let copy;
    const kids = value.kids, kids$ = _toFamilyTable(kids, walk);
    if (!Object.is(kids$, kids))
        (copy ??= _inguard.copy(value)).kids = kids$;
    return copy ?? value;
}
var _matchesCodeTextTemplateCache;
function _matchesCodeTextTemplate(value) {
    if (!_matchesCodeTextTemplateCache)
        _matchesCodeTextTemplateCache = _inguard.automaton([[0, /[\s\S]/u, 1], [1, /[\s\S]/u, 1], [0, /\s/u, 2], [1, /\s/u, 2], [2, /\s/u, 2], [0, /[+-]/u, 3], [1, /[+-]/u, 3], [2, /[+-]/u, 3], [0, /\d/u, 4], [1, /\d/u, 4], [2, /\d/u, 4], [3, /\d/u, 4], [4, /\d/u, 4], [4, /\./u, 5], [5, /\d/u, 6], [6, /\d/u, 6], [0, /\./u, 7], [1, /\./u, 7], [2, /\./u, 7], [3, /\./u, 7], [7, /\d/u, 8], [8, /\d/u, 8], [4, /[eE]/u, 9], [5, /[eE]/u, 9], [6, /[eE]/u, 9], [8, /[eE]/u, 9], [9, /[+-]/u, 10], [9, /\d/u, 11], [10, /\d/u, 11], [11, /\d/u, 11], [0, /0/u, 12], [1, /0/u, 12], [2, /0/u, 12], [12, /[xX]/u, 13], [13, /[\da-fA-F]/u, 14], [14, /[\da-fA-F]/u, 14], [0, /0/u, 15], [1, /0/u, 15], [2, /0/u, 15], [15, /[oO]/u, 16], [16, /[0-7]/u, 17], [17, /[0-7]/u, 17], [0, /0/u, 18], [1, /0/u, 18], [2, /0/u, 18], [18, /[bB]/u, 19], [19, /[01]/u, 20], [20, /[01]/u, 20], [4, /\s/u, 21], [5, /\s/u, 21], [6, /\s/u, 21], [8, /\s/u, 21], [11, /\s/u, 21], [14, /\s/u, 21], [17, /\s/u, 21], [20, /\s/u, 21], [21, /\s/u, 21], [0, /\s/u, 22], [1, /\s/u, 22], [22, /\s/u, 22]], [4, 5, 6, 8, 11, 14, 17, 20, 21, 22]);
    return _matchesCodeTextTemplateCache.test(value);
}
function _isRatesByName(value) {
    try {
        if (!_inguard.isDictionary(value))
            return false;
        for (const key in value) {
            if (!Object.prototype.hasOwnProperty.call(value, key))
                continue;
            const item = value[key];
            if (!(Number.isFinite(item) && item > 0))
                return false;
        }
        return true;
    }
    catch {
        return false;
    }
}
function _explainRatesByName(value, at) {
    at.expect("an object of positive finite numbers");
    if (!_inguard.isDictionary(value))
        return at.fail("type");
    for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key))
            continue;
        at.entry(key, value[key], _explainPositive);
    }
}
function _isJsonText(value) {
    try {
        if (typeof value !== "string")
            return false;
        if (!_passesIsJson(value))
            return false;
        return true;
    }
    catch {
        return false;
    }
}
function _explainJsonText(value, at) {
    at.expect("a string that satisfies isJson()");
    if (typeof value !== "string")
        return at.fail("type");
    if (!_passesIsJson(value, at))
        return at.fail("custom");
}
function _isPointsAllItem(value) {
    if (value === null || value === undefined)
        return false;
    const x = value.x;
    if (typeof x !== "number")
        return false;
    return true;
}
function _explainPointsAllItem(value, at) {
    at.expect("an object with `x`");
    if (!_inguard.isRecord(value))
        return at.fail("type");
    at.key("x", _explainNumber);
}
function _toPointsAllItem(value) {
    if (!(typeof value === "object" && _inguard.isRecord(value)))
        return value;
    let copy;
    for (const key in value) {
        switch (key) {
            case "x": continue;
        }
        if (Object.prototype.hasOwnProperty.call(value, key))
            delete (copy ??= _inguard.copy(value))[key];
    }
    return copy ?? value;
}
function _isPointsAllListItem(value) {
    if (value === null || value === undefined)
        return false;
    const y = value.y;
    if (typeof y !== "number")
        return false;
    return true;
}
function _explainPointsAllListItem(value, at) {
    at.expect("an object with `y`");
    if (!_inguard.isRecord(value))
        return at.fail("type");
    at.key("y", _explainNumber);
}
function _toPointsAllListItem(value) {
    if (!(typeof value === "object" && _inguard.isRecord(value)))
        return value;
    let copy;
    for (const key in value) {
        switch (key) {
            case "y": continue;
        }
        if (Object.prototype.hasOwnProperty.call(value, key))
            delete (copy ??= _inguard.copy(value))[key];
    }
    return copy ?? value;
}
function _isChainFirstWithA(value, walk) {
    if (--walk.fuel < 0)
        return walk.resume(_isChainFirstWithA, value);
    if (value === null || value === undefined)
        return false;
    const a = value.a;
    if (!(a === 1 || a === undefined))
        return false;
    const next2 = value.next;
    if (!_isChainFirstWithANext(next2, walk))
        return false;
    return true;
}
function _explainChainFirstWithA(value, at) {
    at.expect("an object with `next`");
    if (_inguard.wasSeen(at, _explainChainFirstWithA))
        return;
    if (!_inguard.isRecord(value))
        return at.fail("type");
    at.key("a", _explainOptionalChainFirstWithBB);
    at.key("next", _explainChainFirstWithANext);
}
function _toChainFirstWithA(value, walk) {
    if (--walk.fuel < 0)
        return walk.resume(_toChainFirstWithA, value);
    if (!(typeof value === "object" && _inguard.isRecord(value)))
        return value;
    let copy;
    const next2 = value.next, next2$ = _toChainFirstWithANext(next2, walk);
    if (!Object.is(next2$, next2))
        (copy ??= _inguard.copy(value)).next = next2$;
    for (const key in value) {
        switch (key) {
            case "a":
            case "next": continue;
        }
        if (Object.prototype.hasOwnProperty.call(value, key))
            delete (copy ??= _inguard.copy(value))[key];
    }
    return copy ?? value;
}
function _isChainFirstWithB(value, walk) {
    if (--walk.fuel < 0)
        return walk.resume(_isChainFirstWithB, value);
    if (value === null || value === undefined)
        return false;
    const b = value.b;
    if (!(b === 1 || b === undefined))
        return false;
    const next2 = value.next;
    if (!_isChainFirstWithANext(next2, walk))
        return false;
    return true;
}
function _explainChainFirstWithB(value, at) {
    at.expect("an object with `next`");
    if (_inguard.wasSeen(at, _explainChainFirstWithB))
        return;
    if (!_inguard.isRecord(value))
        return at.fail("type");
    at.key("b", _explainOptionalChainFirstWithBB);
    at.key("next", _explainChainFirstWithANext);
}
function _toChainFirstWithB(value, walk) {
    if (--walk.fuel < 0)
        return walk.resume(_toChainFirstWithB, value);
    if (!(typeof value === "object" && _inguard.isRecord(value)))
        return value;
    let copy;
    const next2 = value.next, next2$ = _toChainFirstWithANext(next2, walk);
    if (!Object.is(next2$, next2))
        (copy ??= _inguard.copy(value)).next = next2$;
    for (const key in value) {
        switch (key) {
            case "b":
            case "next": continue;
        }
        if (Object.prototype.hasOwnProperty.call(value, key))
            delete (copy ??= _inguard.copy(value))[key];
    }
    return copy ?? value;
}
function _isTableRowsItem(value) {
    if (value === null || value === undefined)
        return false;
    const n = value.n;
    if (!Number.isSafeInteger(n))
        return false;
    for (const key in value) {
        switch (key) {
            case "n": continue;
        }
        if (Object.prototype.hasOwnProperty.call(value, key))
            return false;
    }
    return true;
}
function _explainTableRowsItem(value, at) {
    at.expect("an object with only `n`");
    if (!_inguard.isRecord(value))
        return at.fail("type");
    for (const key in value) {
        switch (key) {
            case "n": continue;
        }
        if (Object.prototype.hasOwnProperty.call(value, key))
            at.entry(key, null, _explainExtraKeyOfTableRowsItem);
    }
    at.key("n", _explainConvertedInt);
}
function _toTableRowsItemWithN(value) {
    value = _lone(value);
    if (_inguard.hasEntries(value))
        value = _inguard.readEntries(value, [["n", {}]], {});
    if (!(typeof value === "object" && _inguard.isRecord(value)))
        return value;
    let copy;
    const n = value.n, n$ = _inguard.toInteger(_lone(n));
    if (!Object.is(n$, n))
        (copy ??= _inguard.copy(value)).n = n$;
    return copy ?? value;
}
function _isFamilyTable(value, walk) {
    if (!Array.isArray(value))
        return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (!_isRefinedFamily(item, walk))
            return false;
    }
    return true;
}
function _explainFamilyTable(value, at) {
    at.expect("a table with the column `kids`");
    if (!Array.isArray(value)) {
        const lengths = at.marks.converted && value ? ["kids"].filter((key) => Array.isArray(value[key])).map((key) => key + " has " + value[key].length) : [];
        return at.fail("type", lengths.length > 1 ? ", whose columns differ in length: " + lengths.join(", ") : "");
    }
    _inguard.asTable(at);
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainRefinedFamily);
    }
}
function _toFamilyTable(value, walk) {
    if (typeof value === "object" && value !== null && !Array.isArray(value))
        value = _inguard.toRows(value, ["kids"], true, walk.memo);
    if (!Array.isArray(value))
        return value;
    let copy;
    for (let i = 0; i < value.length; i++) {
        const item = value[i], next = _toFamilyTableItem(item, walk);
        if (!Object.is(next, item))
            (copy ??= value.slice())[i] = next;
    }
    return copy ?? value;
}
function _lone(value) {
    return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
}
function _explainPositive(value, at) {
    at.expect("a positive finite number");
    if (typeof value !== "number")
        return at.fail("type");
    if (!(Number.isFinite(value) && value > 0))
        return at.fail("range");
}
function _explainNumber(value, at) {
    at.expect("a number");
    if (typeof value !== "number")
        at.fail("type");
}
function _passesIsJson(_value, _at) {
    try {
        return !!isJson(_value);
    }
    catch (cause) {
        if (_at)
            _at.predicateThrew = { cause };
        return false;
    }
}
function _isChainFirstWithANext(value, walk) {
    if (value === null)
        return true;
    if (_isChainFirstWithA(value, walk) && !(value.b !== undefined && value.a === undefined))
        return true;
    if (_isChainFirstWithB(value, walk) && !(value.a !== undefined && value.b === undefined))
        return true;
    return false;
}
function _explainChainFirstWithANext(value, at) {
    at.expect("an object with `next` or null");
    if (value === null)
        return;
    if (_inguard.walk(_isChainFirstWithA, value, at.search.memo) && !(value.b !== undefined && value.a === undefined))
        return;
    if (_inguard.walk(_isChainFirstWithB, value, at.search.memo) && !(value.a !== undefined && value.b === undefined))
        return;
    if (_inguard.walk(_isChainFirstWithA, value, at.search.memo)) {
        if (value.b !== undefined && value.a === undefined && !_inguard.walk(_isChainFirstWithB, value, at.search.memo))
            return _explainChainFirstWithB(value, at);
    }
    if (_inguard.walk(_isChainFirstWithB, value, at.search.memo)) {
        if (value.a !== undefined && value.b === undefined && !_inguard.walk(_isChainFirstWithA, value, at.search.memo))
            return _explainChainFirstWithA(value, at);
    }
    if (_inguard.isObject(value))
        return _inguard.explainNearest(at, [[_explainChainFirstWithA, ["next"], ["a"]], [_explainChainFirstWithB, ["next"], ["b"]]], true);
    at.fail("type");
}
function _toChainFirstWithANext(value, walk) {
    if (value == null)
        return value;
    let next, kept;
    if (_inguard.walk(_isChainFirstWithA, value, walk.memo) && !(value.b !== undefined && value.a === undefined)) {
        next = _toChainFirstWithA(value, walk);
        kept = kept ? _inguard.combine(kept, next, walk.memo) : next;
    }
    if (_inguard.walk(_isChainFirstWithB, value, walk.memo) && !(value.a !== undefined && value.b === undefined)) {
        next = _toChainFirstWithB(value, walk);
        kept = kept ? _inguard.combine(kept, next, walk.memo) : next;
    }
    if (kept)
        return kept;
    next = _toChainFirstWithA(value, walk);
    if (_inguard.walk(_isChainFirstWithA, next, walk.memo) && (!_inguard.isObject(value) || !(value.b !== undefined && value.a === undefined))) {
        if (kept)
            next = _inguard.combine(kept, next, walk.memo);
        if (_inguard.walk(_isChainFirstWithA, next, walk.memo) && _inguard.walk(_isChainFirstWithANext, next, walk.memo))
            kept = next;
    }
    next = _toChainFirstWithB(value, walk);
    if (_inguard.walk(_isChainFirstWithB, next, walk.memo) && (!_inguard.isObject(value) || !(value.a !== undefined && value.b === undefined))) {
        if (kept)
            next = _inguard.combine(kept, next, walk.memo);
        if (_inguard.walk(_isChainFirstWithB, next, walk.memo) && _inguard.walk(_isChainFirstWithANext, next, walk.memo))
            kept = next;
    }
    if (kept)
        return kept;
    return value;
}
function _explainOptionalChainFirstWithBB(value, at) {
    at.expect("1");
    if (value === 1 || value === undefined)
        return;
    at.fail("choice");
}
function _explainExtraKeyOfTableRowsItem(value, at) {
    at.expect("left out");
    _inguard.suggest(at, "extra", at.name, ["n"]);
}
function _explainConvertedInt(value, at) {
    at.expect("an integer");
    at.spellings ??= "An integer is written in decimal digits, as in 12 or -3.";
    if (typeof value !== "number")
        return at.fail("type");
    if (!Number.isSafeInteger(value))
        return at.fail("range");
}
function _isRefinedFamily(value, walk) {
    if (!_isFamilyTableItem(value, walk))
        return false;
    for (const key in value) {
        switch (key) {
            case "kids": continue;
        }
        if (Object.prototype.hasOwnProperty.call(value, key))
            return false;
    }
    return true;
}
function _explainRefinedFamily(value, at) {
    at.expect("an object with only `kids`");
    if (!_inguard.isRecord(value))
        return at.fail("type");
    for (const key in value) {
        switch (key) {
            case "kids": continue;
        }
        if (Object.prototype.hasOwnProperty.call(value, key))
            at.entry(key, null, _explainExtraKeyOfRefinedFamily);
    }
    _explainFamilyTableItem(value, at);
}
function _toFamilyTableItem(value, walk) {
    if (--walk.fuel < 0)
        return walk.resume(_toFamilyTableItem, value);
    value = _lone(value);
    if (_inguard.hasEntries(value))
        value = _inguard.readEntries(value, [["kids", { list: true, onlyList: true, required: true }]], {});
    if (!(typeof value === "object" && _inguard.isRecord(value)))
        return value;
    let copy;
    const kids = value.kids, kids$ = _toFamilyTable(kids, walk);
    if (!Object.is(kids$, kids))
        (copy ??= _inguard.copy(value)).kids = kids$;
    return copy ?? value;
}
function _isFamilyTableItem(value, walk) {
    if (--walk.fuel < 0)
        return walk.resume(_isFamilyTableItem, value);
    if (value === null || value === undefined)
        return false;
    const kids = value.kids;
    if (!_isFamilyTable(kids, walk))
        return false;
    return true;
}
function _explainFamilyTableItem(value, at) {
    at.expect("an object with `kids`");
    if (_inguard.wasSeen(at, _explainFamilyTableItem))
        return;
    if (!_inguard.isRecord(value))
        return at.fail("type");
    at.key("kids", _explainFamilyTable);
}
function _explainExtraKeyOfRefinedFamily(value, at) {
    at.expect("left out");
    _inguard.suggest(at, "extra", at.name, ["kids"]);
}
