export default (m, t) => {
  const { validate } = m.Pages["~standard"];
  const messagesFor = (value) => validate(value).issues.map(({ path, rule, message }) => [...path, rule, message]);
  t.gives(() => validate({ name: " Ada ", first: 1, last: 2, other: 3 }), { value: { name: "Ada", first: 1, last: 2 } });
  t.gives(() => messagesFor({ name: " A ", first: 1 }), [["name", "minLength", "name.short"], ["last", "required", "Fill this in."]]);
  t.gives(() => messagesFor({ name: "Ada", first: 2, last: 1 }), [["last", "satisfies", "It must be no less than the first page. It is 1."]]);
  t.gives(() => m.readRooms(new URLSearchParams("rooms[0].beds=2")), { rooms: [{ beds: 2 }] });
  t.refuses(() => m.readRooms(new URLSearchParams("rooms[0].beds=0")), "range", "query", ["rooms", 0, "beds"]);
  const [{ rule, params }] = t.refuses(() => m.pageOf(0), "range", "page").issues;
  t.gives(() => [rule, params], ["minimum", { limit: 1 }]);
};
