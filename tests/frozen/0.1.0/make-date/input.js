import * as _inguard from "inguard/runtime";
const daysIn = (yyyy, mm) => new Date(Date.UTC(yyyy, mm, 0)).getUTCDate();
/**
 * @warnDefault mm dd
 * @requires dd <= daysIn(yyyy, mm) // the day must exist in that month
 */
export function makeDate(yyyy, mm = 1, dd = 1) {
    yyyy = _inguard.toInteger(_lone(yyyy));
    if (!(Number.isSafeInteger(yyyy) && yyyy >= 100 && yyyy <= 9999))
        _inguard.fail("makeDate", "yyyy", yyyy, _explainYyyy);
    mm = _inguard.toInteger(_lone(mm));
    if (!(Number.isSafeInteger(mm) && mm >= 1 && mm <= 12))
        _inguard.fail("makeDate", "mm", mm, _explainIntegerBetween1And12);
    dd = _inguard.toInteger(_lone(dd));
    if (!(Number.isSafeInteger(dd) && dd >= 1 && dd <= 31))
        _inguard.fail("makeDate", "dd", dd, _explainIntegerBetween1And31);
    if (!(dd <= daysIn(yyyy, mm)))
        throw _inguard.unmet("makeDate", "dd", "requires", "dd <= daysIn(yyyy, mm)", "the day must exist in that month.", [["dd", dd], ["yyyy", yyyy], ["mm", mm]], "It requires `dd <= daysIn(yyyy, mm)`.");
    if (arguments[1] === undefined)
        _inguard.warn(_inguard.unmet("makeDate", "mm", "missing", "given", "`mm` was not given, so its default is used.", [["mm", mm]]));
    if (arguments[2] === undefined)
        _inguard.warn(_inguard.unmet("makeDate", "dd", "missing", "given", "`dd` was not given, so its default is used.", [["dd", dd]]));
    return new Date(Date.UTC(yyyy, mm - 1, dd)).toISOString().slice(0, 10);
}

function _explainYyyy(value, at) {
    at = at.as("converted");
    at.expect("an integer between 100 and 9999");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 100 && value <= 9999)) return at.fail("range");
}

function _lone(value) {
    try {
        return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
    } catch {
        return value;
    }
}

function _explainIntegerBetween1And12(value, at) {
    at = at.as("converted");
    at.expect("an integer between 1 and 12");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1 && value <= 12)) return at.fail("range");
}

function _explainIntegerBetween1And31(value, at) {
    at = at.as("converted");
    at.expect("an integer between 1 and 31");
    if (typeof value !== "number") return at.fail("type");
    if (!(Number.isSafeInteger(value) && value >= 1 && value <= 31)) return at.fail("range");
};
