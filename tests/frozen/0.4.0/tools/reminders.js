import * as _inguard from "inguard/runtime";
/**
 * Sets a reminder.
 * @param at When to say it.
 */
export function remind(text, at, loud = false) {
    if (!(typeof text === "string" && text.length >= 1))
        throw new _inguard.GuardError(_inguard.mismatch("remind", "text", text, "a non-empty string", "string", "length", _brokenRuleOfNonEmptyString));
    return `${loud ? text.toUpperCase() : text} in ${at.getUTCFullYear()}`;
}

function _brokenRuleOfNonEmptyString(value) {
    return ["minLength", { limit: 1 }];
};
