export default (m, t) => {
  t.gives(() => m.points([{ x: 1, y: 2, z: 3 }]), [{ x: 1, y: 2 }]);
  t.gives(() => m.chain({ a: 1, z: 0, next: { b: 1, z: 0, next: null } }), { a: 1, next: { b: 1, next: null } });
  t.gives(() => m.table({ n: ["1", "2"] }), [{ n: 1 }, { n: 2 }]);
  t.gives(() => m.family({ kids: { kids: [[], []] } }), { kids: [{ kids: [] }, { kids: [] }] });
  t.refuses(() => m.table({ n: [1, 2], other: "x" }), "extra", "rows", [0, "other"]);
  t.gives(() => m.code("a12"), "a12");
  t.refuses(() => m.code("12a"), "pattern", "text");
  t.refuses(() => m.rates(Promise.resolve({})), "type", "byName");
  const { cause } = t.refuses(() => m.json("{"), "custom", "text");
  t.gives(() => cause.name, "SyntaxError");
};
