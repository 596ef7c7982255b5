export default async (m, t) => {
  const tank = new m.Tank();
  t.gives(() => Object.assign(tank, { cap: "2" }).cap, 2);
  t.refuses(() => (tank.cap = 0), "range", "cap");
  t.gives(() => [...m.halves(2)], [2, 1]);
  t.refuses(() => [...m.halves(1)], "range", "yielded value");
  async function* only(n) {
    yield n;
  }
  await t.resolves(m.later(only(1)).next(), { value: 1, done: false });
  await t.rejects(m.later(only(0.5)).next(), "range", "yielded value");
  class Letter {
    #sent = 0;
    body = "7";
    send() {
      return ++this.#sent;
    }
  }
  t.gives(() => m.post(new Letter()), [7, 1]);
  t.gives(() => m.link(new URL("a:b")), "a:");
  t.refuses(() => m.link({}), "type", "value", []);
  t.refuses(() => m.keys(["a", "a"]), "unique", "all", [1]);
};
