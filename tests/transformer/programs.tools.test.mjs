import { test } from "uvu";
import { testPrograms } from "../support/programs.mjs";

for (const compiler of [5.4, 5.9, 7]) {
  testPrograms(test, `with inguard build on TypeScript ${compiler}`, compiler, (sandbox) => sandbox.inguard("build"));
}

test.run();
