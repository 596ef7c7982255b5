export default (m, t) => {
  t.gives(() => m.retry(2, { delays: [1] }), 2);
  t.refuses(() => m.retry(0, { delays: [] }), "my-range", "times", []);
  t.refuses(() => m.retry(1, { delays: [1, "2"] }), "my-type", "options", ["delays", 1]);
  t.refuses(() => m.read({}), "my-missing", "value", ["n"]);
  t.refuses(() => m.span({ lo: 1, hi: 0 }), "my-range", "hi");
  t.refuses(() => m.ordered({ lo: 2, hi: 1 }), "my-requires", "range");
};
