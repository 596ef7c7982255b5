export default (m, t) => {
  const filter = Object.freeze({ tags: Object.freeze(["a"]) });
  const query = Object.freeze({ page: " 2 ", exact: "T", order: "desc", ids: "9007199254740993", filter, other: "1" });
  t.gives(() => m.search(query), { page: 2, exact: true, order: "Desc", ids: [9007199254740993n], filter, other: "1" });
  t.gives(() => m.search(query).filter === filter, true);
  const fitting = { page: 1, order: "Asc", ids: [] };
  t.gives(() => m.search(fitting) === fitting, true);
  t.gives(() => m.search({ ...fitting, page: ["3"], since: "2024-02-29" }).since.getTime(), Date.UTC(2024, 1, 29));
  t.refuses(() => m.search({ ...fitting, since: "2023-02-29" }), "coerce", "query", ["since"]);
  t.refuses(() => m.search({ ...fitting, page: "1,000" }), "coerce", "query", ["page"]);
  t.refuses(() => m.search({ ...fitting, page: "1.0000000000000000001" }), "coerce", "query", ["page"]);
  t.refuses(() => m.search({ ...fitting, page: "100" }), "range", "query", ["page"]);

  t.gives(() => m.people([{ name: "NA", age: "NA" }]), [{ name: "NA", age: null }]);
  t.gives(
    () => m.people({ name: ["a", "b"], age: "7" }),
    [
      { name: "a", age: 7 },
      { name: "b", age: 7 },
    ],
  );
  t.refuses(() => m.people({ name: ["a", "b"], age: [1, 2, 3] }), "coerce", "rows", []);
  t.refuses(
    () =>
      m.people([
        { name: "a", age: "1" },
        { name: "b", age: "old" },
      ]),
    "coerce",
    "rows",
    [1, "age"],
  );
  t.refuses(() => m.people([{ name: "a", age: "1", nmae: "b" }]), "extra", "rows", [0, "nmae"]);

  t.gives(() => [m.levels("2"), m.levels("many")], [2, "many"]);
  t.refuses(() => m.levels("3"), "choice", "x");
  t.gives(() => m.values(["1", "NA", NaN]), [1, null, NaN]);
  t.gives(() => m.next("2"), [2, 3]);
  t.gives(() => m.length("12"), 12);
  t.gives(() => [new m.Page("3").size, new m.Chapter("4").pages], [3, 4]);
};
