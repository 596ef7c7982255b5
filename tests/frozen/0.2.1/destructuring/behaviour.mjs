export default (m, t) => {
  t.gives(() => m.simulate({ n: 2 }), [2, 0.5, 1]);
  t.refuses(() => m.simulate({ n: 2, p: 2 }), "range", "p", []);
  t.refuses(() => m.simulate({ n: 2, size: { width: 0 } }), "range", "size", ["width"]);
  t.refuses(() => m.simulate({}), "missing", "n");
  t.refuses(() => m.simulate({ n: 2, sise: {} }), "extra", "sise");
  t.refuses(() => m.simulate(), "missing", "{ n, p, size }");
  m.setFallback(0);
  t.refuses(() => m.simulate({ n: 2 }), "range", "size.width");
  t.gives(() => m.point([1, 2]), 3);
  t.refuses(() => m.point([1, "2"]), "type", "y");
};
