import * as _inguard from "inguard/runtime";
export const search = (query) => {
    query = _toQuery(query);
    if (!_isQuery(query))
        _inguard.fail("search", "query", query, _explainQuery);
    return query;
};
export const people = (rows) => {
    rows = _toPersonList(rows);
    if (!_isPersonList(rows))
        _inguard.fail("people", "rows", rows, _explainPersonList);
    return rows;
};
export const levels = (x) => {
    x = _toX(x);
    if (!(x === 1 || x === 2 || x === "many"))
        _inguard.fail("levels", "x", x, _explainX);
    return x;
};
export const values = (x) => {
    x = _toX2(x);
    if (!_isX(x))
        _inguard.fail("values", "x", x, _explainX2);
    return x;
};
export const next = (a, b = void 0) => {
    a = _inguard.toInteger(_lone(a));
    if (!Number.isSafeInteger(a))
        _inguard.fail("next", "a", a, _explainInteger);
    if (b === undefined)
        b = a + 1;
    return [a, b];
};
export const length = (text) => {
    let _result = text;
    _result = _inguard.toInteger(_lone(_result));
    if (!Number.isSafeInteger(_result))
        _inguard.fail("length", "return value", _result, _explainInteger);
    return _result;
};
export class Page {
    size;
    constructor(size) {
        this.size = size;
        size = _inguard.toInteger(_lone(size));
        if (!Number.isSafeInteger(size))
            _inguard.fail("new Page", "size", size, _explainInteger);
        this.size = size;
    }
}
export class Chapter extends Page {
    pages;
    constructor(pages) {
        pages = _inguard.toInteger(_lone(pages));
        if (!Number.isSafeInteger(pages))
            _inguard.fail("new Chapter", "pages", pages, _explainInteger);
        super(1);
        this.pages = pages;
    }
}

function _isQuery(value) {
    try {
        if (value === null || value === undefined) return false;
        const page = value.page;
        if (!(Number.isSafeInteger(page) && page >= 1 && page <= 99)) return false;
        const exact = value.exact;
        if (!(exact === undefined || (exact === true || exact === false))) return false;
        const order = value.order;
        if (!(typeof order === "string" && _matchesChoice(order))) return false;
        const ids = value.ids;
        if (!_isIds(ids)) return false;
        const since = value.since;
        if (!(since === undefined || _isSince(since))) return false;
        const filter = value.filter;
        if (!(filter === undefined || _isFilter(filter))) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainQuery(value, at) {
    at = at.as("converted");
    at.expect("an object with `page`, `order` and `ids`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("page", _explainIntegerBetween1And99);
    at.key("exact", _explainExact);
    at.key("order", _explainIgnoreCase);
    at.key("ids", _explainIds);
    at.key("since", _explainSince);
    at.key("filter", _explainFilter);
}

function _toQuery(value) {
    try {
        value = _lone(value);
        if (!(typeof value === "object" && _inguard.isObject(value))) return value;
        let copy;
        const page = value.page, page$ = _inguard.toInteger(_lone(page));
        if (!Object.is(page$, page)) (copy ??= _inguard.copy(value)).page = page$;
        const exact = value.exact, exact$ = _toExact(exact);
        if (!Object.is(exact$, exact)) (copy ??= _inguard.copy(value)).exact = exact$;
        const order = value.order, order$ = _respell(_inguard.toText(_lone(order)));
        if (!Object.is(order$, order)) (copy ??= _inguard.copy(value)).order = order$;
        const ids = value.ids, ids$ = _toIds(ids);
        if (!Object.is(ids$, ids)) (copy ??= _inguard.copy(value)).ids = ids$;
        const since = value.since, since$ = _toSince(since);
        if (!Object.is(since$, since)) (copy ??= _inguard.copy(value)).since = since$;
        const filter = value.filter, filter$ = _toFilter(filter);
        if (!Object.is(filter$, filter)) (copy ??= _inguard.copy(value)).filter = filter$;
        return copy ?? value;
    } catch {
        return value;
    }
}

function _isPersonList(value) {
    try {
        if (!Array.isArray(value)) return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!_isPerson(item)) return false;
        }
        return true;
    } catch {
        return false;
    }
}

function _explainPersonList(value, at) {
    at = at.as("converted");
    at.expect("a table with the columns `name` and `age`");
    if (!Array.isArray(value)) {
        const lengths = at.marks.converted && value ? ["name", "age"].filter((key) => Array.isArray(value[key])).map((key) => key + " has " + value[key].length) : [];
        return at.fail("type", lengths[1] && ", whose columns differ in length: " + lengths.join(", "));
    }
    at.table = true;
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainPerson);
    }
}

function _toPersonList(value) {
    try {
        if (typeof value === "object" && value !== null && !Array.isArray(value)) value = _rowsOf(value);
        if (!Array.isArray(value)) return value;
        let copy;
        for (let i = 0; i < value.length; i++) {
            const item = value[i], next = _toPerson(item);
            if (!Object.is(next, item)) (copy ??= value.slice())[i] = next;
        }
        return copy ?? value;
    } catch {
        return value;
    }
}

function _explainX(value, at) {
    at = at.as("converted");
    at.expect("1, 2 or \"many\"");
    if ((value === 1 || value === 2 || value === "many")) return;
    at.suggest("choice", value, ["many"]);
}

function _toX(value) {
    try {
        value = _lone(value);
        if (value == null) return value;
        let next;
        if ((value === 1 || value === 2 || value === "many")) return value;
        next = _inguard.toNumber(_lone(value));
        if ((next === 1 || next === 2)) return next;
        next = _inguard.toText(_lone(value));
        if (next === "many") return next;
        return value;
    } catch {
        return value;
    }
}

function _isX(value) {
    try {
        if (!Array.isArray(value)) return false;
        let found = false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (item == null || Number.isNaN(item)) continue;
            if (typeof item !== "number") return false;
            found = true;
        }
        if (!found) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainX2(value, at) {
    at = at.as("converted");
    at.expect("a non-empty array of numbers");
    if (!Array.isArray(value)) return at.fail("type");
    if (value.length === 0) return at.fail("length");
    if (value.every((item) => item == null || Number.isNaN(item)))
        return at.fail("missing", ", in which every value is missing");
    for (let i = 0; i < value.length; i++) {
        if (value[i] == null || Number.isNaN(value[i])) continue;
        at.key(i, _explainNumber, true);
    }
}

function _toX2(value) {
    try {
        if (value == null) return value;
        if (!Array.isArray(value)) value = [value];
        let copy;
        for (let i = 0; i < value.length; i++) {
            if (value[i] == null || Number.isNaN(value[i])) continue;
            const item = value[i], next = _toXItem(item);
            if (!Object.is(next, item)) (copy ??= value.slice())[i] = next;
        }
        return copy ?? value;
    } catch {
        return value;
    }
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

var _pattern;
function _matchesChoice(value) {
    if (!_pattern) _pattern = /^(?:Asc|Desc)$/i;
    return _pattern.test(value);
}

function _isIds(value) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (typeof item !== "bigint") return false;
    }
    return true;
}

function _isSince(value) {
    if (!(value instanceof Date || _isForeignDate(value))) return false;
    return true;
}

function _isFilter(value) {
    if (value === null || value === undefined) return false;
    const tags = value.tags;
    if (!_isTags(tags)) return false;
    return true;
}

function _explainIntegerBetween1And99(value, at) {
    at.expect("an integer between 1 and 99");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1 && value <= 99)) return at.fail("range");
}

function _explainExact(value, at) {
    at.expect("a boolean");
    if (value === undefined) return;
    if (!(value === true || value === false)) at.fail("type");
}

function _explainIgnoreCase(value, at) {
    at.expect("\"Asc\" or \"Desc\", in any letter case");
    if (typeof value !== "string") return at.fail("type");
    if (!_matchesChoice(value)) return at.suggest("choice", value, ["Asc", "Desc"]);
}

function _explainIds(value, at) {
    at.expect("an array of bigints");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainBigint, true);
    }
}

function _explainSince(value, at) {
    at.expect("a Date");
    if (value === undefined) return;
    _explainSince2(value, at);
}

function _explainFilter(value, at) {
    at.expect("an object with `tags`");
    if (value === undefined) return;
    _explainFilter2(value, at);
}

function _toExact(value) {
    value = _lone(value);
    if (value == null) return value;
    return _inguard.toBoolean(_lone(value));
}

function _respell(value) {
    if (typeof value !== "string") return value;
    switch (value.toLowerCase()) {
        case "asc": return "Asc";
        case "desc": return "Desc";
    }
    return value;
}

function _toIds(value) {
    if (value == null) return value;
    if (!Array.isArray(value)) value = [value];
    let copy;
    for (let i = 0; i < value.length; i++) {
        const item = value[i], next = _inguard.toBigInt(_lone(item));
        if (!Object.is(next, item)) (copy ??= value.slice())[i] = next;
    }
    return copy ?? value;
}

function _toSince(value) {
    value = _lone(value);
    if (value == null) return value;
    return _inguard.toDate(_lone(value));
}

function _toFilter(value) {
    value = _lone(value);
    if (value == null) return value;
    return _toFilter2(value);
}

function _isPerson(value) {
    if (value === null || value === undefined) return false;
    const name = value.name;
    if (!(typeof name === "string" && name.length >= 1)) return false;
    const age = value.age;
    if (!(age === null || (Number.isSafeInteger(age) && age >= 0))) return false;
    for (const key in value) {
        if (key !== "name" && key !== "age" && Object.prototype.hasOwnProperty.call(value, key))
            return false;
    }
    return true;
}

function _explainPerson(value, at) {
    at.expect("an object with only `name` and `age`");
    if (!_inguard.isObject(value)) return at.fail("type");
    for (const key in value) {
        if (key !== "name" && key !== "age" && Object.prototype.hasOwnProperty.call(value, key))
            at.entry(key, null, _explainExtraKey);
    }
    at.key("name", _explainNonEmptyString);
    at.key("age", _explainAge);
}

function _toPerson(value) {
    value = _lone(value);
    if (!(typeof value === "object" && _inguard.isObject(value))) return value;
    let copy;
    const name = value.name, name$ = _inguard.toText(_lone(name));
    if (!Object.is(name$, name)) (copy ??= _inguard.copy(value)).name = name$;
    const age = value.age, age$ = _toAge(age);
    if (!Object.is(age$, age)) (copy ??= _inguard.copy(value)).age = age$;
    return copy ?? value;
}

function _rowsOf(value) {
    const names = Object.keys(value);
    const columns = names.map((name) => value[name]).map((cells) => (Array.isArray(cells) || ArrayBuffer.isView(cells) ? cells : [cells]));
    const lengths = columns.map((cells) => cells.length).filter((length) => length !== 1);
    if (names.length === 0 || lengths.some((length) => length !== lengths[0])) return value;
    const rowAt = (_, row) => Object.fromEntries(columns.map((cells, i) => [names[i], cells[cells.length > 1 ? row : 0]]));
    return Array.from({ length: lengths[0] ?? 1 }, rowAt);
}

function _explainNumber(value, at) {
    at.expect("a number");
    if (typeof value !== "number") at.fail("type");
}

function _explainMissing(value, at) {
    at.expect("a value that is not missing");
    at.fail("missing");
}

function _toXItem(value) {
    value = _lone(value);
    if (value == null) return value;
    if (value === "NA") return null;
    return _inguard.toNumber(_lone(value));
}

function _isForeignDate(value) {
    try {
        Date.prototype.getTime.call(value);
        return true;
    } catch {
        return false;
    }
}

function _isTags(value) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (typeof item !== "string") return false;
    }
    return true;
}

function _explainBigint(value, at) {
    at.expect("a bigint");
    if (typeof value !== "bigint") at.fail("type");
}

function _explainSince2(value, at) {
    at.expect("a Date");
    if (!(value instanceof Date || _isForeignDate(value))) return at.fail("type");
}

function _explainFilter2(value, at) {
    at.expect("an object with `tags`");
    if (!_inguard.isObject(value)) return at.fail("type");
    at.key("tags", _explainTags);
}

function _toFilter2(value) {
    value = _lone(value);
    if (!(typeof value === "object" && _inguard.isObject(value))) return value;
    let copy;
    const tags = value.tags, tags$ = _toTags(tags);
    if (!Object.is(tags$, tags)) (copy ??= _inguard.copy(value)).tags = tags$;
    return copy ?? value;
}

function _explainNonEmptyString(value, at) {
    at.expect("a non-empty string");
    if (typeof value !== "string") return at.fail("type");
    if (!(value.length >= 1)) return at.fail("length", ", of length " + value.length);
}

function _explainAge(value, at) {
    at.expect("a non-negative integer or null");
    if (value === null) return;
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 0)) return at.fail("range");
}

function _explainExtraKey(value, at) {
    at.expect("left out");
    at.suggest("extra", at.name, ["name", "age"]);
}

function _toAge(value) {
    value = _lone(value);
    if (value == null) return value;
    if ((value === "" || value === "NA")) return null;
    return _inguard.toInteger(_lone(value));
}

function _explainTags(value, at) {
    at.expect("an array of strings");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainString, true);
    }
}

function _toTags(value) {
    if (value == null) return value;
    if (!Array.isArray(value)) value = [value];
    let copy;
    for (let i = 0; i < value.length; i++) {
        const item = value[i], next = _inguard.toText(_lone(item));
        if (!Object.is(next, item)) (copy ??= value.slice())[i] = next;
    }
    return copy ?? value;
}

function _explainString(value, at) {
    at.expect("a string");
    if (typeof value !== "string") at.fail("type");
};
