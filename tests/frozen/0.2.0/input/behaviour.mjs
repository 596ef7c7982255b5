export default (m, t) => {
  t.gives(() => m.search(new URLSearchParams("debug=on&ids=1,2&other=1")), { size: 20, debug: true, ids: [1, 2] });
  t.refuses(() => m.search({ debug: "perhaps" }), "coerce", "query", ["debug"]);
  t.refuses(() => m.search(new Set()), "coerce", "query", []);
  t.gives(() => m.host("https://example.org/a"), "example.org");
  t.refuses(() => m.host("example.org"), "coerce", "url", []);
  t.gives(() => m.id("9007199254740993"), "bigint");
  t.refuses(() => m.pay({ cvv: 1 }), "missing", "by", ["card"]);
  t.gives(() => m.count([{ id: 1 }, { id: 2 }], "💩"), "💩2");
  t.refuses(() => m.count([{ id: 1 }, { id: 1 }], ""), "unique", "rows", [1]);
};
