export default (m, t) => {
  t.gives(() => m.windows([1, 2, 3], 2), 2);
  t.warns(() => m.windows([1, 2, 3], 2, true), 2, "deprecated");
  t.refuses(() => m.windows([1], 3), "assert", "");
};
