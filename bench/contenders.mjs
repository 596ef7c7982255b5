// The files of the contenders. inguard comes first, since every ratio is its time over another's.
export const CONTENDERS = {
  inguard: "./out/inguard.mjs",
  control: "./out/inguard.mjs?again",
  "no check": "./contenders/none.mjs",
  "by hand": "./contenders/hand.mjs",
  "ts-runtime-checks": "./out/ts-runtime-checks.mjs",
  typia: "./out/typia.mjs",
  "typia, hoisted": "./out/typia-hoisted.mjs",
  ArkType: "./contenders/arktype.mjs",
  Zod: "./contenders/zod.mjs",
  Sury: "./contenders/sury.mjs",
  Valibot: "./contenders/valibot.mjs",
};

export const PEERS = Object.keys(CONTENDERS).slice(4);
