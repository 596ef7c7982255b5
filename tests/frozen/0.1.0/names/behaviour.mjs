export default (m, t) => {
  t.gives(() => m.beforeDeclaration, 1);
  t.refuses(() => m.hoisted(["A"]), "pattern", "words", [0]);
  t.gives(() => m.shadows(1, [2], "N", "A", "u"), [1, [2], "N", "A", "u", undefined, 3]);
  t.refuses(() => m.shadows(0.5, [2], "N", "A", "u"), "range", "n");
  t.refuses(() => m.shadows(1, "2", "N", "A", "u"), "type", "list");
  t.refuses(() => m.shadows(1, [2], "N", "A", "u", "u"), "type", "extra");
  const value = "/\"'\n`";
  t.gives(() => m.awkward({ 'quo"te\\': "${x}", value }), 2);
  t.refuses(() => m.awkward({ 'quo"te\\': "\u001b[31m", value: "" }), "choice", "größe", ['quo"te\\']);
};
