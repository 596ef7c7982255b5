export default (m, t) => {
  t.gives(() => m.dot([1, 2], new Float64Array([3, 4])), 11);
  t.refuses(() => m.dot([1, 2], [3]), "length", "ys");
  t.refuses(() => m.dot("12", [3, 4]), "type", "xs");
  t.gives(() => m.width([[1], [2]]), 1);
  t.refuses(() => m.width([[1], [2, 3]]), "length", "rows", [1]);
  t.refuses(() => m.count({ x: [1], y: [] }), "length", "series", ["y"]);
};
