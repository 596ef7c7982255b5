export default (m, t) => {
  t.gives(() => m.lenient(1), 1);
  t.warns(() => m.lenient(2), 2, "range");
  t.warns(() => m.lenient("2"), "2", "type");
  t.warns(() => m.partly({ retries: 9 }), 9, "range");
  t.warns(() => m.partly({ retries: 1, p: 2 }), 1, "range");
  t.refuses(() => m.partly({ retries: 9.5, p: 2 }), "range", "options", ["retries"]);
  t.warns(() => m.gaps([0.5, null, NaN]), 3, "missing");
  t.refuses(() => m.gaps([null, 2]), "range", "x", [1]);
  t.refuses(() => m.gaps([null]), "missing", "x", []);
  t.refuses(() => m.full([]), "length", "x");
  t.refuses(() => m.full([1, NaN]), "missing", "x", [1]);

  const errors = [
    t.refuses(() => m.logIn("me", "hunter2"), "length", "password"),
    t.refuses(() => m.credentials({ id: 1, token: "hunter2" }), "type", "x"),
    t.refuses(() => m.account({ user: "me", keys: { hunter2: "hunter2" } }), "type", "x"),
    t.refuses(() => m.account({ user: "me", keys: {}, kyes: "hunter2" }), "extra", "x"),
    t.refuses(() => m.account('{"keys": "hunter2"}'), "type", "x"),
  ];
  t.gives(() => JSON.stringify(errors.map((error) => [error.message, error])).includes("hunter2"), false);
  t.gives(
    () => t.refuses(() => m.logIn("samesame", "samesame"), "requires", "user").message.includes("`password` is"),
    false,
  );
};
