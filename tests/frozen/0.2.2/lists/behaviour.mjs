export default (m, t) => {
  const page = (items, total) => Object.assign(items, { total });
  t.gives(() => m.read(page(["1"], 2)), [true, [1], 2]);
  t.gives(() => m.read(page([1], "2")), [true, [1], 2]);
  t.refuses(() => m.read(page(["1"], "many")), "coerce", "page", ["total"]);
  t.gives(() => m.pages().every((one) => Array.isArray(one) && Number.isInteger(one.total)), true);
};
