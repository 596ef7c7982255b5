import type { Between, Exact, Int, NonEmptyArray, NonEmptyString, PositiveInt, Probability } from "inguard";

export function flipCoins(n: PositiveInt, bias: Probability = 0.5) {
  return Array.from({ length: n }, () => (Math.random() < bias ? "H" : "T")).join("");
}

interface Server {
  host: NonEmptyString;
  port?: Int & Between<1, 65535>;
}

export function address(server: Server & Exact) {
  return `${server.host}:${server.port ?? 80}`;
}

export function mean(chances: NonEmptyArray<Probability>) {
  return chances.reduce((sum, chance) => sum + chance) / chances.length;
}
