import * as _inguard from "inguard/runtime";
import { toolOf } from "inguard";
import { remind } from "./reminders.js";
export const reminder = _toolOfRemind(remind);

function _validateRemindInput(value, options) {
    value = _toRemindInputWithText(value);
    if (!_isRemindInput(value))
        return { issues: _inguard.schemaIssues(value, _explainRemindInput, options) };
    return { value };
}

function _jsonSchemaOfRemindInput(options) {
    return _inguard.jsonSchema(options, { type: "object", properties: { text: { $ref: "#/$defs/Text" }, at: { type: "string", format: "date-time", description: "When to say it." }, loud: { type: "boolean", default: false } }, required: ["text", "at"], additionalProperties: false, $defs: { Text: { type: "string", minLength: 1, description: "What to say." } } });
}

function _schemaOfRemindInput(options) {
    const jsonSchema = { input: _jsonSchemaOfRemindInput, output: _jsonSchemaOfRemindInput };
    const validate = (value) => _validateRemindInput(value, options);
    return { "~standard": { version: 1, vendor: "inguard", validate, jsonSchema } };
}

function _isRemindInput(value) {
    try {
        if (value === null || value === undefined) return false;
        const text = value.text;
        if (!(typeof text === "string" && text.length >= 1)) return false;
        const at2 = value.at;
        if (!_isRemindInputAt(at2)) return false;
        const loud = value.loud;
        if (!(loud === undefined || loud === true || loud === false)) return false;
        for (const key in value) {
            switch (key) { case "text": case "at": case "loud": continue; }
            if (Object.prototype.hasOwnProperty.call(value, key)) return false;
        }
        return true;
    } catch (error) {
        return false;
    }
}

function _toRemindInputWithText(value) {
    try {
        if (!(typeof value === "object" && _inguard.isRecord(value))) return value;
        value = _inguard.withoutNulls(value, ["loud"]);
        let copy;
        const at2 = value.at, at2$ = _inguard.toDate(_lone(at2));
        if (!Object.is(at2$, at2)) (copy = copy || _inguard.copy(value)).at = at2$;
        return copy || value;
    } catch (error) {
        return value;
    }
}

function _explainRemindInput(value, at) {
    at.expect("an object with only `text`, `at` and `loud`");
    if (!_inguard.isRecord(value)) return at.failType("object");
    for (const key in value) {
        switch (key) { case "text": case "at": case "loud": continue; }
        if (Object.prototype.hasOwnProperty.call(value, key))
            at.entry(key, null, _explainExtraKeyOfRemindInput);
    }
    at.key("text", _explainNonEmptyString);
    at.key("at", _explainRemindInputAt);
    at.key("loud", _explainOptionalBoolean);
}

function _validateString(value, options) {
    if (typeof value !== "string")
        return { issues: _inguard.schemaIssues(value, _explainString, options) };
    return { value };
}

function _jsonSchemaOfString(options) {
    return _inguard.jsonSchema(options, { type: "string" });
}

function _schemaOfString(options) {
    const jsonSchema = { input: _jsonSchemaOfString, output: _jsonSchemaOfString };
    const validate = (value) => _validateString(value, options);
    return { "~standard": { version: 1, vendor: "inguard", validate, jsonSchema } };
}

function _explainString(value, at) {
    at.expect("a string");
    if (typeof value !== "string") return at.failType("string");
}

function _explainNonEmptyString(value, at) {
    at.expect("a non-empty string");
    if (typeof value !== "string") return at.failType("string");
    if (!(value.length >= 1))
        return at.breaks("minLength", { limit: 1 }).fail("length", ", of length " + value.length);
}

function _toolOfRemind(fn) {
    const description = "Sets a reminder.";
    const inputSchema = _schemaOfRemindInput();
    const outputSchema = _schemaOfString();
    function execute(input) {
        const value = _inguard.toolInput("remind", inputSchema, input);
        return fn(value.text, value.at, value.loud);
    }
    return { name: "remind", description, inputSchema, outputSchema, execute };
}

function _isRemindInputAt(value) {
    if (!(value instanceof Date || _isForeignDate(value))) return false;
    if (Number.isNaN(+value)) return false;
    return true;
}

function _explainRemindInputAt(value, at) {
    at = _inguard.under(at, "converted");
    at.expect("a valid Date");
    at.spellings = at.spellings || "A date is written as in 2024-01-31 or 2024-01-31T09:30:00Z.";
    if (!(value instanceof Date || _isForeignDate(value))) return at.failType("Date");
    if (Number.isNaN(+value)) return at.breaks("validDate").fail("range", ", which is invalid");
}

function _lone(value) {
    return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
}

function _explainExtraKeyOfRemindInput(value, at) {
    at.expect("left out");
    _inguard.suggest(at.breaks("additionalProperties"), "extra", at.name, ["text", "at", "loud"]);
}

function _explainOptionalBoolean(value, at) {
    at.expect("a boolean");
    if (value === undefined) return;
    if (!(value === true || value === false)) return at.failType("boolean");
}

function _isForeignDate(value) {
    try {
        Date.prototype.getTime.call(value);
        return true;
    } catch (error) {
        return false;
    }
};
