export default (m, t) => {
  t.refuses(() => m.scalar(2), "range", "p", []);
  t.gives(() => m.sampled([0, 0, 0, 0, 1]), 5);
  t.refuses(() => m.sampled([0, 0, 0, 0, 2]), "range", "xs", [4]);
  t.refuses(() => m.table([{ id: 1, idd: 1 }]), "extra", "rows", [0, "idd"]);
  t.refuses(() => m.tree({ value: 1, children: [{ value: 0.5, children: [] }] }), "range", "root", ["children", 0, "value"]);
  t.refuses(() => m.pay({ cvv: 1 }), "missing", "by", ["card"]);
  t.refuses(() => m.page("1,5"), "coerce", "n", []);
  t.gives(() => m.count({}), 2);
};
