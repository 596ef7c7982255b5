export default (m, t) => {
  t.gives(() => m.ageOf([{ age: 3 }], 0), 3);
  t.refuses(() => m.ageOf([{ age: -3 }], 0), "range", "rows[i].age");
  const values = [1, 2.5, "3"];
  t.gives(() => m.once(() => values.shift()), [1, false, 3]);
  t.gives(() => t.refuses(() => m.worded(0.5), "range", "count").data, 7);
  t.gives(() => m.valid([0.5, 2, "0.5"]), [0.5]);
  t.gives(() => m.faults({ p: 1, q: "any" }), []);
  t.gives(
    () => m.faults({ p: 2, q: 1 }),
    [{ path: ["p"], code: "range", expected: "a number between 0 and 1", received: "2" }],
  );
  t.gives(() => [m.convertible("1"), m.convertible(["x"])], [true, false]);
  t.warns(() => m.warned(0.5), [true, 0.5], "range");
  const { validate, jsonSchema } = m.Page["~standard"];
  t.gives(() => validate({ page: "2" }), { value: { page: 2 } });
  t.gives(() => validate({ page: "x" }).issues[0].path, ["page"]);
  t.gives(() => jsonSchema.output({ target: "draft-07" }).required, ["page"]);
};
