/**
 * @param {Finite} x
 * @param {Finite} low
 * @param {Finite} high
 * @requires low <= high // the range must not be empty
 */
function clamp(x, low, high) {
  return Math.min(Math.max(x, low), high);
}

console.log(clamp(7, 0, 5));
clamp(7, 5, 0);
