import type { Limit } from "./limit";
const attempt = (call: () => unknown) => {
  try {
    return call();
  } catch (error) {
    return String(error).split("\n")[0];
  }
};
const half = (n: Limit) => n / 2;
function count(all: Limit[]) {
  return all.length;
}
export const shown = [half(4), attempt(() => half(Number("15"))), attempt(() => count([Number("15")]))].join(" | ");
