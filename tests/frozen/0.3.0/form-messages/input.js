import * as _inguard from "inguard/runtime";
import { schema, to } from "inguard";
const isInOrder = (_options) => {
    var _parsed = _parseIsInOrderOptions(_options);
    if (_parsed)
        _options = _parsed;
    else {
        _options = _toIsInOrderOptions(_options);
        if (!_isIsInOrderOptions(_options))
            _inguard.refuse("isInOrder", "{ first, last }", _options, _explainIsInOrderOptions, { destructured: true });
    }
    var { first, last } = _options;
    return first <= last;
};
// @inguard-ignore
export const Pages = _schemaOfFields({
    message: ({ rule }) => (rule === "required" ? "Fill this in." : undefined),
});
export const readRooms = (query) => _checkObjectWithRooms("readRooms", "query", query);
export const pageOf = (page) => {
    if (!(Number.isSafeInteger(page) && page >= 1))
        throw new _inguard.GuardError(_inguard.mismatch("pageOf", "page", page, "a positive integer", "number", "range", _brokenRuleOfPositiveInt));
    return page;
};
function _passesIsInOrder(_value, _at) {
    try {
        return !!isInOrder(_value);
    }
    catch (cause) {
        if (_at)
            _at.predicateThrew = { cause };
        return false;
    }
}
function _explainBlamedLast(value, at) {
    at.expect("no less than the first page");
    return at.breaks("satisfies", { name: "isInOrder" }).fail("custom");
}

function _validateFields(value, options) {
    const parsed = _parseFields(value);
    if (parsed) return { value: parsed };
    value = _toIsInOrderOptionsStripped(value);
    if (!_isFields(value)) return { issues: _inguard.schemaIssues(value, _explainFields, options) };
    return { value };
}

function _inputSchemaOfFields(options) {
    const target = (options && options.target) || "draft-2020-12";
    if (target === "draft-2020-12")
        return { $schema: "https://json-schema.org/draft/2020-12/schema", type: "object", properties: { name: { type: "string", minLength: 2 }, first: { type: "integer", minimum: 1, maximum: 9007199254740991 }, last: { type: "integer", minimum: 1, maximum: 9007199254740991 } }, required: ["name", "first", "last"], $comment: "Not stated here: Satisfies, in an object with `name`, `first` and `last`." };
    if (target === "draft-07")
        return { $schema: "http://json-schema.org/draft-07/schema#", type: "object", properties: { name: { type: "string", minLength: 2 }, first: { type: "integer", minimum: 1, maximum: 9007199254740991 }, last: { type: "integer", minimum: 1, maximum: 9007199254740991 } }, required: ["name", "first", "last"], $comment: "Not stated here: Satisfies, in an object with `name`, `first` and `last`." };
    if (target === "openapi-3.0")
        return { type: "object", properties: { name: { type: "string", minLength: 2 }, first: { type: "integer", minimum: 1, maximum: 9007199254740991 }, last: { type: "integer", minimum: 1, maximum: 9007199254740991 } }, required: ["name", "first", "last"], "x-comment": "Not stated here: Satisfies, in an object with `name`, `first` and `last`." };
    throw new TypeError("The JSON Schema target must be draft-2020-12, draft-07 or openapi-3.0, not " + target + ".");
}

function _schemaOfFields(options) {
    const jsonSchema = { input: _inputSchemaOfFields, output: _inputSchemaOfFields };
    const validate = (value) => _validateFields(value, options);
    return { "~standard": { version: 1, vendor: "inguard", validate, jsonSchema } };
}

function _isIsInOrderOptions(value) {
    try {
        if (value === null || value === undefined) return false;
        const name = value.name;
        if (!(typeof name === "string" && name.length >= 2)) return false;
        const first = value.first;
        if (!(Number.isSafeInteger(first) && first >= 1)) return false;
        const last = value.last;
        if (!(Number.isSafeInteger(last) && last >= 1)) return false;
        return true;
    } catch (error) {
        return false;
    }
}

function _explainIsInOrderOptions(value, at) {
    at.expect("an object with `name`, `first` and `last`");
    if (!_inguard.isRecord(value)) return at.failType("object");
    at.key("name", _explainIsInOrderOptionsName);
    at.key("first", _explainPositiveInt);
    at.key("last", _explainPositiveInt);
}

function _toIsInOrderOptions(value) {
    try {
        if (!(typeof value === "object" && _inguard.isRecord(value))) return value;
        let copy;
        const name = value.name, name$ = _inguard.trim(name);
        if (!Object.is(name$, name)) (copy = copy || _inguard.copy(value)).name = name$;
        return copy || value;
    } catch (error) {
        return value;
    }
}

function _parseIsInOrderOptions(value) {
    try {
        if (typeof value !== "object" || value === null) return;
        const name = value.name;
        const first = value.first;
        const last = value.last;
        if (Object.getPrototypeOf(value) !== Object.prototype) return;
        const name$ = _inguard.trim(name);
        if (!(typeof name$ === "string" && name$.length >= 2)) return;
        if (!(Number.isSafeInteger(first) && first >= 1)) return;
        if (!(Number.isSafeInteger(last) && last >= 1)) return;
        let result = value;
        if (!Object.is(name$, name)) {
            result = _inguard.copy(value);
            if (!Object.is(name$, name)) result.name = name$;
        }
        return result;
    } catch (error) {
        return void 0;
    }
}

function _isFields(value) {
    try {
        if (value === null || value === undefined) return false;
        const name = value.name;
        if (!(typeof name === "string" && name.length >= 2)) return false;
        const first = value.first;
        if (!(Number.isSafeInteger(first) && first >= 1)) return false;
        const last = value.last;
        if (!(Number.isSafeInteger(last) && last >= 1)) return false;
        if (!_passesIsInOrder(value)) return false;
        return true;
    } catch (error) {
        return false;
    }
}

function _parseFields(value) {
    try {
        if (typeof value !== "object" || value === null) return;
        const name = value.name;
        const first = value.first;
        const last = value.last;
        if (Object.getPrototypeOf(value) !== Object.prototype) return;
        const name$ = _inguard.trim(name);
        if (!(typeof name$ === "string" && name$.length >= 2)) return;
        if (!(Number.isSafeInteger(first) && first >= 1)) return;
        if (!(Number.isSafeInteger(last) && last >= 1)) return;
        let result = value, isClean = Object.is(name$, name);
        if (isClean) {
            for (const key in value) {
                switch (key) { case "name": case "first": case "last": continue; }
                if (Object.prototype.hasOwnProperty.call(value, key)) { isClean = false; break; }
            }
        }
        if (!isClean) result = { name: name$, first: first, last: last };
        value = result;
        if (!_passesIsInOrder(value)) return;
        return value;
    } catch (error) {
        return void 0;
    }
}

function _toIsInOrderOptionsStripped(value) {
    try {
        if (!(typeof value === "object" && _inguard.isRecord(value))) return value;
        let copy;
        const name = value.name, name$ = _inguard.trim(name);
        if (!Object.is(name$, name)) (copy = copy || _inguard.copy(value)).name = name$;
        for (const key in value) {
            switch (key) { case "name": case "first": case "last": continue; }
            if (Object.prototype.hasOwnProperty.call(value, key))
                delete (copy = copy || _inguard.copy(value))[key];
        }
        return copy || value;
    } catch (error) {
        return value;
    }
}

function _explainFields(value, at) {
    at.expect("an object with `name`, `first` and `last`");
    if (!_inguard.isRecord(value)) return at.failType("object");
    at.key("name", _explainIsInOrderOptionsName);
    at.key("first", _explainPositiveInt);
    at.key("last", _explainPositiveInt);
    if (!_isIsInOrderOptions(value)) return;
    if (!_passesIsInOrder(value, at)) at.key("last", _explainBlamedLast);
}

function _checkObjectWithRooms(functionName, name, value, options) {
    const parsed = _parseObjectWithRooms(value);
    if (parsed) return parsed;
    value = _toObjectWithRooms(value);
    if (!_isObjectWithRooms(value))
        _inguard.refuse(functionName, name, value, _explainObjectWithRooms, options, _checkObjectWithRooms);
    return value;
}

function _parseObjectWithRooms(value) {
    try {
        if (typeof value !== "object" || value === null) return;
        const rooms = value.rooms;
        if (Object.getPrototypeOf(value) !== Object.prototype) return;
        const rooms$ = _parseObjectWithRoomsRooms(rooms);
        if (!rooms$) return;
        let result = value;
        if (!Object.is(rooms$, rooms)) {
            result = _inguard.copy(value);
            if (!Object.is(rooms$, rooms)) result.rooms = rooms$;
        }
        return result;
    } catch (error) {
        return void 0;
    }
}

function _toObjectWithRooms(value) {
    try {
        value = _lone(value);
        if (_inguard.hasEntries(value))
            value = _inguard.readEntries(value, [["rooms", { list: true, onlyList: true, required: true, item: { object: "declared" } }]], {});
        if (!(typeof value === "object" && _inguard.isRecord(value))) return value;
        let copy;
        const rooms = value.rooms, rooms$ = _toObjectWithRoomsRooms(rooms);
        if (!Object.is(rooms$, rooms)) (copy = copy || _inguard.copy(value)).rooms = rooms$;
        return copy || value;
    } catch (error) {
        return value;
    }
}

function _isObjectWithRooms(value) {
    try {
        if (value === null || value === undefined) return false;
        const rooms = value.rooms;
        if (!_isObjectWithRoomsRooms(rooms)) return false;
        return true;
    } catch (error) {
        return false;
    }
}

function _explainObjectWithRooms(value, at) {
    at = _inguard.under(at, "converted");
    at.expect("an object with `rooms`");
    if (!_inguard.isRecord(value)) return at.failType("object");
    at.key("rooms", _explainObjectWithRoomsRooms);
}

function _brokenRuleOfPositiveInt(value) {
    if (!Number.isSafeInteger(value)) return ["integer"];
    return ["minimum", { limit: 1 }];
}

function _explainPositiveInt(value, at) {
    at.expect("a positive integer");
    if (typeof value !== "number") return at.failType("number");
    if (!Number.isSafeInteger(value)) return at.breaks("integer").fail("range");
    if (!(value >= 1)) return at.breaks("minimum", { limit: 1 }).fail("range");
}

function _explainIsInOrderOptionsName(value, at) {
    at.expect("a string with at least 2 characters");
    if (typeof value !== "string") return at.failType("string");
    if (!(value.length >= 2))
        return at.saying({ message: "name.short" }).breaks("minLength", { limit: 2 }).fail("length", ", of length " + value.length);
}

function _parseObjectWithRoomsRooms(value) {
    if (!Array.isArray(value)) return;
    let result = value;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        const item$ = _parseObjectWithRoomsRoomsItem(item);
        if (!item$) return;
        if (item$ !== item) {
            if (result === value) result = value.slice();
            result[i] = item$;
        }
    }
    return result;
}

function _toObjectWithRoomsRooms(value) {
    if (value == null) return value;
    if (!Array.isArray(value)) value = [value];
    let copy;
    for (let i = 0; i < value.length; i++) {
        const item = value[i], next = _toObjectWithRoomsRoomsItem(item);
        if (!Object.is(next, item)) (copy = copy || value.slice())[i] = next;
    }
    return copy || value;
}

function _isObjectWithRoomsRooms(value) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (!_isObjectWithRoomsRoomsItem(item)) return false;
    }
    return true;
}

function _explainObjectWithRoomsRooms(value, at) {
    at.expect("an array of objects with `beds`");
    if (!Array.isArray(value)) return at.failType("array");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainObjectWithRoomsRoomsItem);
    }
}

function _lone(value) {
    return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
}

function _parseObjectWithRoomsRoomsItem(value) {
    if (typeof value !== "object" || value === null) return;
    const beds = value.beds;
    if (Object.getPrototypeOf(value) !== Object.prototype) return;
    const beds$ = _inguard.toInteger(_lone(beds));
    if (!(Number.isSafeInteger(beds$) && beds$ >= 1)) return;
    let result = value;
    if (!Object.is(beds$, beds)) {
        result = _inguard.copy(value);
        if (!Object.is(beds$, beds)) result.beds = beds$;
    }
    return result;
}

function _toObjectWithRoomsRoomsItem(value) {
    value = _lone(value);
    if (_inguard.hasEntries(value)) value = _inguard.readEntries(value, [["beds", {}]], {});
    if (!(typeof value === "object" && _inguard.isRecord(value))) return value;
    let copy;
    const beds = value.beds, beds$ = _inguard.toInteger(_lone(beds));
    if (!Object.is(beds$, beds)) (copy = copy || _inguard.copy(value)).beds = beds$;
    return copy || value;
}

function _isObjectWithRoomsRoomsItem(value) {
    if (value === null || value === undefined) return false;
    const beds = value.beds;
    if (!(Number.isSafeInteger(beds) && beds >= 1)) return false;
    return true;
}

function _explainObjectWithRoomsRoomsItem(value, at) {
    at.expect("an object with `beds`");
    if (!_inguard.isRecord(value)) return at.failType("object");
    at.key("beds", _explainConvertedPositiveInt);
}

function _explainConvertedPositiveInt(value, at) {
    at.expect("a positive integer");
    at.spellings = at.spellings || "An integer is written in decimal digits, as in 12 or -3.";
    if (typeof value !== "number") return at.failType("integer");
    if (!Number.isSafeInteger(value)) return at.breaks("integer").fail("range");
    if (!(value >= 1)) return at.breaks("minimum", { limit: 1 }).fail("range");
};
