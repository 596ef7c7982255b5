import type { Limit } from "#shared/limit";
const attempt = (call: () => unknown) => {
  try {
    return call();
  } catch (error) {
    return String(error).split("\n")[0];
  }
};
const half = (n: Limit) => n / 2;
export const answer = () => String(attempt(() => half(Number("15"))));
export default defineEventHandler(answer);
