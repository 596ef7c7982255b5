import * as _inguard from "inguard/runtime";
import { arbitrary, testContract } from "inguard/test";
export const trees = arbitrary(_recipeForTree());
export const accept = (tree, others) => {
    if (!_inguard.walk(_isTree, tree))
        _inguard.refuse("accept", "tree", tree, _explainTree);
    if (!(others === undefined || _isOthers(others)))
        _inguard.refuse("accept", "others", others, _explainOthers);
    return !!tree && others !== null;
};
export const grow = (n, { by }) => {
    if (!(Number.isSafeInteger(n) && n <= 3))
        throw new _inguard.GuardError(_inguard.mismatch("grow", "n", n, "an integer of at most 3", "number"));
    let _result = n + by;
    if (!(Number.isSafeInteger(_result) && _result <= 3))
        throw new _inguard.GuardError(_inguard.mismatch("grow", "return value", _result, "an integer of at most 3", "number"));
    return _result;
};
export const testAccept = () => testContract(accept, { seed: 1, numRuns: 50 }, _contractOfAccept());
export const testGrow = () => testContract(grow, { seed: 1 }, _contractOfGrow());

function _recipeForTree() {
    return [
        { kind: "object", properties: [["id", 1, false], ["weights", 2, false], ["tags", 3, false], ["children", 4, false]] },
        { kind: "string", demands: [{ pattern: ["^[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]-[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]-[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]-[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]-[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]$", ""] }], accepts: [_acceptsUUID, "a UUID"] },
        { kind: "array", element: 5, demands: [{ sum: 1 }], accepts: [_acceptsProbabilityList, "an array of numbers between 0 and 1, summing to 1"] },
        { kind: "array", element: 6, demands: [{ unique: true }], accepts: [_acceptsTree, "an array of 1 or 2, with no repeats"] },
        { kind: "array", element: 0 },
        { kind: "number", demands: [{ min: 0 }, { max: 1 }], accepts: [_acceptsProbability, "a number between 0 and 1"] },
        { kind: "union", members: [7, 8] },
        { kind: "constant", value: 1 },
        { kind: "constant", value: 2 },
    ];
}

function _contractOfAccept() {
    const parameters = [{ name: "tree", part: 0 }, { name: "others", part: 9 }];
    const recipe = [
        { kind: "object", properties: [["id", 1, false], ["weights", 2, false], ["tags", 3, false], ["children", 4, false]] },
        { kind: "string", demands: [{ pattern: ["^[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]-[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]-[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]-[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]-[\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F][\\da-fA-F]$", ""] }], accepts: [_acceptsUUID, "a UUID"] },
        { kind: "array", element: 5, demands: [{ sum: 1 }], accepts: [_acceptsProbabilityList, "an array of numbers between 0 and 1, summing to 1"] },
        { kind: "array", element: 6, demands: [{ unique: true }], accepts: [_acceptsTree, "an array of 1 or 2, with no repeats"] },
        { kind: "array", element: 0 },
        { kind: "number", demands: [{ min: 0 }, { max: 1 }], accepts: [_acceptsProbability, "a number between 0 and 1"] },
        { kind: "union", members: [7, 8] },
        { kind: "constant", value: 1 },
        { kind: "constant", value: 2 },
        { kind: "union", members: [11, 10] },
        { kind: "tuple", head: [12, 13, 14], required: 3, tail: [] },
        { kind: "constant", value: undefined },
        { kind: "Map", key: 15, element: 16 },
        { kind: "Set", element: 17 },
        { kind: "typed array", name: "Float64Array", element: 18 },
        { kind: "string" },
        { kind: "bigint" },
        { kind: "number", demands: [{ integer: true }, { step: 3 }], accepts: [_acceptsAccept, "an integer that is a multiple of 3"] },
        { kind: "number" },
    ];
    return { name: "accept", written: "accept", parameters: parameters, recipe: recipe };
}

function _contractOfGrow() {
    const parameters = [{ name: "n", part: 0 }, { name: "{ by }", part: 1, keys: ["by"] }];
    const recipe = [
        { kind: "number", demands: [{ integer: true }, { max: 3 }], accepts: [_acceptsIntegerOfAtMost3, "an integer of at most 3"] },
        { kind: "object", properties: [["by", 2, false]] },
        { kind: "constant", value: 1 },
    ];
    return { name: "grow", written: "grow", parameters: parameters, recipe: recipe };
}

function _isTree(value, walk) {
    if (--walk.fuel < 0) return walk.resume(_isTree, value);
    if (value === null || value === undefined) return false;
    const id = value.id;
    if (!(typeof id === "string" && _matchesUuid(id))) return false;
    const weights = value.weights;
    if (!_isProbabilityList(weights)) return false;
    const tags = value.tags;
    if (!_isTags(tags)) return false;
    const children = value.children;
    if (!_isTreeList(children, walk)) return false;
    return true;
}

function _explainTree(value, at) {
    at.expect("an object with `id`, `weights`, `tags` and `children`");
    if (_inguard.wasSeen(at, _explainTree)) return;
    if (!_inguard.isRecord(value)) return at.fail("type");
    at.key("id", _explainUUID);
    at.key("weights", _explainProbabilityList);
    at.key("tags", _explainTags);
    at.key("children", _explainTreeList);
}

function _isOthers(value) {
    try {
        if (!Array.isArray(value)) return false;
        if (value.length !== 3) return false;
        const item0 = value[0];
        if (!_isOthersItem(item0)) return false;
        const item1 = value[1];
        if (!_isOthersItem2(item1)) return false;
        const item2 = value[2];
        if (!_isOthersItem3(item2)) return false;
        return true;
    } catch {
        return false;
    }
}

function _explainOthers(value, at) {
    at.expect("an array of a Map from strings to bigints, a Set of integers that are multiples of 3 and a Float64Array");
    if (value === undefined) return;
    _explainOthers2(value, at);
}

function _acceptsUUID(value) {
    return typeof value === "string" && _matchesUuid(value);
}

function _acceptsProbabilityList(value) {
    return _isProbabilityList(value);
}

function _acceptsTree(value) {
    return _isTags(value);
}

function _acceptsProbability(value) {
    return typeof value === "number" && value >= 0 && value <= 1;
}

function _acceptsAccept(value) {
    return Number.isSafeInteger(value) && value % 3 === 0;
}

function _acceptsIntegerOfAtMost3(value) {
    return Number.isSafeInteger(value) && value <= 3;
}

var _pattern;
function _matchesUuid(value) {
    if (!_pattern) _pattern = /^[\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F]-[\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F]-[\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F]-[\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F]-[\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F][\da-fA-F]$/;
    return _pattern.test(value);
}

function _isProbabilityList(value) {
    try {
        if (!Array.isArray(value)) return false;
        let i = 0;
        for (const end = value.length - 7; i < end; i += 8) {
            const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
            const e = value[i + 4], f = value[i + 5], g = value[i + 6], h = value[i + 7];
            if (!(typeof a === "number" && a >= 0 && a <= 1)) return false;
            if (!(typeof b === "number" && b >= 0 && b <= 1)) return false;
            if (!(typeof c === "number" && c >= 0 && c <= 1)) return false;
            if (!(typeof d === "number" && d >= 0 && d <= 1)) return false;
            if (!(typeof e === "number" && e >= 0 && e <= 1)) return false;
            if (!(typeof f === "number" && f >= 0 && f <= 1)) return false;
            if (!(typeof g === "number" && g >= 0 && g <= 1)) return false;
            if (!(typeof h === "number" && h >= 0 && h <= 1)) return false;
        }
        for (; i < value.length; i++) {
            const item = value[i];
            if (!(typeof item === "number" && item >= 0 && item <= 1)) return false;
        }
        if (!(Math.abs(_sum(value) - 1) < 1.4901161193847656e-8)) return false;
        return true;
    } catch {
        return false;
    }
}

function _isTags(value) {
    try {
        if (!Array.isArray(value)) return false;
        for (let i = 0; i < value.length; i++) {
            const item = value[i];
            if (!(item === 1 || item === 2)) return false;
        }
        if (!(new Set(value).size === value.length)) return false;
        return true;
    } catch {
        return false;
    }
}

function _isTreeList(value, walk) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (!_isTree(item, walk)) return false;
    }
    return true;
}

function _explainUUID(value, at) {
    at.expect("a UUID");
    if (typeof value !== "string") return at.fail("type");
    if (!_matchesUuid(value)) return at.fail("pattern");
}

function _explainProbabilityList(value, at) {
    at.expect("an array of numbers between 0 and 1, summing to 1");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainProbability, true);
    }
    if (!_isProbabilityList2(value)) return;
    if (!(Math.abs(_sum(value) - 1) < 1.4901161193847656e-8))
        return at.fail("range", ", which sums to " + _sum(value));
}

function _explainTags(value, at) {
    at.expect("an array of 1 or 2, with no repeats");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainTagsItem, true);
    }
    if (!_isTags2(value)) return;
    const seen = new Set();
    for (let i = 0; i < value.length; i++) {
        if (seen.has(value[i])) at.key(i, _explainRepeat);
        seen.add(value[i]);
    }
}

function _explainTreeList(value, at) {
    at.expect("an array of objects with `id`, `weights`, `tags` and `children`");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainTree);
    }
}

function _isOthersItem(value) {
    if (!(value instanceof Map || _isForeignMap(value))) return false;
    for (let entries = value.entries(), next = entries.next(), i = 0; !next.done; next = entries.next(), i++) {
        const key = next.value[0];
        if (typeof key !== "string") return false;
        const item = next.value[1];
        if (typeof item !== "bigint") return false;
    }
    return true;
}

function _isOthersItem2(value) {
    if (!(value instanceof Set || _isForeignSet(value))) return false;
    for (let entries = value.entries(), next = entries.next(), i = 0; !next.done; next = entries.next(), i++) {
        const item = next.value[1];
        if (!(Number.isSafeInteger(item) && item % 3 === 0)) return false;
    }
    return true;
}

function _isOthersItem3(value) {
    if (!(value instanceof Float64Array || _isForeignFloat64Array(value))) return false;
    return true;
}

function _explainOthers2(value, at) {
    at.expect("an array of a Map from strings to bigints, a Set of integers that are multiples of 3 and a Float64Array");
    if (!Array.isArray(value)) return at.fail("type");
    if (value.length !== 3) return at.fail("length");
    at.key(0, _explainOthersItem);
    at.key(1, _explainOthersItem2);
    at.key(2, _explainOthersItem3);
}

function _sum(value) {
    let sum = 0;
    for (let i = 0; i < value.length; i++) sum += value[i] ?? 0;
    return sum;
}

function _isProbabilityList2(value) {
    if (!Array.isArray(value)) return false;
    let i = 0;
    for (const end = value.length - 7; i < end; i += 8) {
        const a = value[i], b = value[i + 1], c = value[i + 2], d = value[i + 3];
        const e = value[i + 4], f = value[i + 5], g = value[i + 6], h = value[i + 7];
        if (!(typeof a === "number" && a >= 0 && a <= 1)) return false;
        if (!(typeof b === "number" && b >= 0 && b <= 1)) return false;
        if (!(typeof c === "number" && c >= 0 && c <= 1)) return false;
        if (!(typeof d === "number" && d >= 0 && d <= 1)) return false;
        if (!(typeof e === "number" && e >= 0 && e <= 1)) return false;
        if (!(typeof f === "number" && f >= 0 && f <= 1)) return false;
        if (!(typeof g === "number" && g >= 0 && g <= 1)) return false;
        if (!(typeof h === "number" && h >= 0 && h <= 1)) return false;
    }
    for (; i < value.length; i++) {
        const item = value[i];
        if (!(typeof item === "number" && item >= 0 && item <= 1)) return false;
    }
    return true;
}

function _explainProbability(value, at) {
    at.expect("a number between 0 and 1");
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
}

function _isTags2(value) {
    if (!Array.isArray(value)) return false;
    for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (!(item === 1 || item === 2)) return false;
    }
    return true;
}

function _explainRepeat(value, at) {
    at.expect("different from every element before it");
    at.fail("unique");
}

function _explainTagsItem(value, at) {
    at.expect("1 or 2");
    if ((value === 1 || value === 2)) return;
    at.fail("choice");
}

function _isForeignMap(value) {
    try {
        Reflect.get(Map.prototype, "size", value);
        return true;
    } catch {
        return false;
    }
}

function _isForeignSet(value) {
    try {
        Reflect.get(Set.prototype, "size", value);
        return true;
    } catch {
        return false;
    }
}

function _isForeignFloat64Array(value) {
    try {
        return Reflect.get(Float64Array.prototype, Symbol.toStringTag, value) === "Float64Array";
    } catch {
        return false;
    }
}

function _explainOthersItem(value, at) {
    at.expect("a Map from strings to bigints");
    if (!(value instanceof Map || _isForeignMap(value))) return at.fail("type");
    for (let entries = value.entries(), next = entries.next(), i = 0; !next.done; next = entries.next(), i++) {
        const key = typeof next.value[0] === "string" || typeof next.value[0] === "number" ? next.value[0] : i;
        at.entry(key, next.value[0], _explainKeyThatIsAString);
        at.entry(key, next.value[1], _explainBigint);
    }
}

function _explainOthersItem2(value, at) {
    at.expect("a Set of integers that are multiples of 3");
    if (!(value instanceof Set || _isForeignSet(value))) return at.fail("type");
    for (let entries = value.entries(), next = entries.next(), i = 0; !next.done; next = entries.next(), i++) {
        const key = i;
        at.entry(key, next.value[1], _explainOthersItemItem);
    }
}

function _explainOthersItem3(value, at) {
    at.expect("a Float64Array");
    if (!(value instanceof Float64Array || _isForeignFloat64Array(value))) return at.fail("type");
}

function _explainKeyThatIsAString(value, at) {
    at.expect("a key that is a string");
    if (typeof value !== "string") at.fail("type");
}

function _explainBigint(value, at) {
    at.expect("a bigint");
    if (typeof value !== "bigint") at.fail("type");
}

function _explainOthersItemItem(value, at) {
    at.expect("an integer that is a multiple of 3");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value % 3 === 0)) return at.fail("range");
};
