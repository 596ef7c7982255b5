import type { NonEmptyString, PositiveInt, Probability } from "inguard";

interface Options {
  label?: NonEmptyString;
  bias?: Probability;
}

function flipCoins(n: PositiveInt, options: Options = {}) {
  return n * (options.bias ?? 0.5);
}

console.log(flipCoins(10, { bias: 0.3 }));
flipCoins(10, JSON.parse('{ "bias": 30 }'));
