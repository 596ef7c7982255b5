export default (m, t) => {
  const leaf = (value) => ({ value, children: [] });
  t.gives(() => m.root({ value: 1, children: [leaf(2)] }), 1);
  t.refuses(() => m.root({ value: 1, children: [leaf(2), leaf("3")] }), "type", "tree", ["children", 1, "value"]);
  const cycle = { value: 1, next: null };
  cycle.next = { value: 2, next: cycle };
  t.gives(() => m.head(cycle), 1);
  t.gives(() => m.parsed(cycle) === cycle, true);
  cycle.next.value = 0.5;
  t.refuses(() => m.head(cycle), "range", "list", ["next", "value"]);
  t.gives(() => m.parsed({ value: "1", next: { value: "2", next: null } }), {
    value: 1,
    next: { value: 2, next: null },
  });
  t.gives(() => m.json({ a: [1, { b: null }] }), "object");
  t.refuses(() => m.json({ a: [1, { b: 1n }] }), "type", "value", ["a", 1, "b"]);
};
