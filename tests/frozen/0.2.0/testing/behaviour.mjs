import { sample } from "fast-check";

export default async (m, t) => {
  t.gives(() => sample(m.trees, { seed: 1, numRuns: 20 }).every((tree) => m.accept(tree)), true);
  await t.resolves(m.testAccept(), undefined);
  const { call, cause } = await m.testGrow().catch((error) => error);
  t.gives(() => call, "grow(3, { by: 1 })");
  await t.rejects(Promise.reject(cause), "range", "return value", []);
};
