import * as _inguard from "inguard/runtime";
/** @requires ps.length > 0 */
export const mix = (p, ps) => {
    if (!(typeof p === "number" && p >= 0 && p <= 1))
        _inguard.warn(_inguard.invalid("mix", "p", p, "a number between 0 and 1", "number"));
    if (!_isProbabilityList(ps))
        _inguard.fail("mix", "ps", ps, _explainProbabilityList, { warn: true });
    if (!(ps.length > 0))
        _inguard.warn(_inguard.unmet("mix", "ps", "requires", "ps.length > 0", "`ps.length > 0` must be true.", [["ps", ps]]));
    return p + ps.length;
};

function _isProbabilityList(value) {
    try {
        if (!Array.isArray(value)) return false;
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
    at.expect("an array of numbers between 0 and 1");
    if (!Array.isArray(value)) return at.fail("type");
    for (let i = 0; i < value.length; i++) {
        at.key(i, _explainProbability, true);
    }
}

function _explainProbability(value, at) {
    at.expect("a number between 0 and 1");
    if (typeof value !== "number") return at.fail("type");
    if (!(value >= 0 && value <= 1)) return at.fail("range");
};
