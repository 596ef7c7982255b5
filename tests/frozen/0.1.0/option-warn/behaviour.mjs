export default ({ mix }, t) => {
  t.gives(() => mix(1, [1]), 2);
  t.warns(() => mix(2, [2]), 3, "range", "range");
  t.warns(() => mix(1, []), 1, "requires");
};
