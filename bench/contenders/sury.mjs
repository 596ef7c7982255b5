import * as S from "sury";

const nested = { foo: S.string, num: S.number, bool: S.boolean };
const flat = {
  number: S.number,
  negNumber: S.number,
  maxNumber: S.number,
  string: S.string,
  longString: S.string,
  boolean: S.boolean,
};
const Data = S.schema({ ...flat, deeplyNested: nested });
const fromText = (schema) => S.to(S.string, schema);

const isData = S.isInput(Data);
const isExactData = S.isInput(S.deepStrict(Data));
const parseData = S.parseOrThrow(Data);
const parseQuery = S.parseOrThrow(
  S.schema({
    page: fromText(S.number),
    size: fromText(S.number),
    ratio: fromText(S.number),
    open: fromText(S.boolean),
    q: S.string,
  }),
);

function refuse() {
  throw new Error();
}

/** A result is stored, so that the engine has to make it. */
const kept = [undefined];
function keep(result) {
  kept[0] = result;
  return result;
}

export const isRecord = (x) => (isData(x) ? x.number : refuse());
export const isExactRecord = (x) => (isExactData(x) ? x.number : refuse());
export const strip = (x) => keep(parseData(x)).deeplyNested.num;
export const query = (x) => keep(parseQuery(x)).q.length;
