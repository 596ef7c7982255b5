// Where the libraries really pass a value that their annotations forbid. Each pattern was written
// after reading the source that it points to; the sorting is model-labelled. A warning or a failed
// test that matches none of them is a false positive, a crash or changed behaviour.

export const CAUSES = [
  [
    "a member that exists only in the types",
    /\.(_zod\.(isst|issc|output|input|config)|_output|_input|~~partial)\) is undefined|^_endsWith\(return value\.(def|check|onattach)\)/,
  ],
  ["a member that one test file declares for all", /\.(_core|_classic|_mini)\) is undefined/],
  [
    "an object that is passed on before it is complete",
    /^init\(inst\._zod\)|^init\(\): `inst\._zod` is required|\._zod\.(run|parse)\) is undefined|^(initializer|anonymous)\(inst\.|\.callbacks_\) is undefined/,
  ],
  [
    "an issue that fits no member of its union, since its `inst` has such members",
    /\.(inclusive|matches)\) is undefined|\.errors\) is an array of length [1-9]|\.inst\) is an object/,
  ],
  [
    "a cast or an `any` in the library",
    /\.divisor\) is \d+n|\.expected\) is the string "('|\d)|^json\(return value\.type\)|\.def\.(type|options)\) is (the string "lazy"|undefined)|^handleParsed\(return value\.value\)|^(spa|getDiscriminatedOption)\(return value\)|^record\(valueType\)|^getDiscriminator\(type\)|^createZodEnum\(values\)/,
  ],
  [
    "a method whose type keeps only the last of its overloads",
    /^(default\(d\)|catch\(params\)) is .*, not a function$|^(partial|exactPartial|required)\(args\) is an array of length 0/,
  ],
  [
    "a check that is run on a wider value than its type argument",
    /^anonymous\(ctx\.value\) is 123|^inst\._zod\.check\(payload\.value\) is (the string "abc?"|null), not an object/,
  ],
  [
    "a value that immer casts, or a draft that it has revoked",
    /^objectTraps\.set\(state\.type_\)|^getValue\(|^getProxyDraft\(return value\) is undefined|^revokeDraft\(.*threw/,
  ],
  ["JSON.stringify, declared to give a string, gives undefined", /^describe\(return value\) is undefined/],
  [
    "a test that passes a wrong value on purpose",
    /\(mask\.age\)|\(args\[\]\.country\) is false|^min\(args\[\]\) is (the string "3"|undefined)|[.(]def\.type\) is the string "my|^(urlHostnameOk|fromJSONSchema|withMin|_minLength|promise|templateLiteral|discriminatedUnion|merge|~standard|\$ZodRegistry\.(add|get))\(/,
  ],
  ["a test that watches Error.stackTraceLimit, which making a warning sets", /an engine with no stackTraceLimit/],
];
