import type { Max, Min, Probability } from "inguard";

const odds = (p: Probability) => p / (1 - p);

// The build runs the guard on a constant.
odds(1.5);

// No number can pass this.
export const rate = (stars: number & Min<5> & Max<1>) => stars;
