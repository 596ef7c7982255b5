export default ({ makeDate }, t) => {
  t.gives(() => makeDate(2022, 1, 1), "2022-01-01");
  t.gives(() => makeDate("2022", "2", 28), "2022-02-28");
  t.warns(() => makeDate(2022), "2022-01-01", "missing", "missing");
  t.warns(() => makeDate(2022, 5), "2022-05-01", "missing");
  t.refuses(() => makeDate(), "missing", "yyyy");
  t.refuses(() => makeDate(2022, "May", 1), "coerce", "mm");
  t.refuses(() => makeDate(2022, [1, 2], 1), "coerce", "mm");
  t.refuses(() => makeDate(2022, 13, 1), "range", "mm");
  t.refuses(() => makeDate(2022, 2, 31), "requires", "dd");
};
