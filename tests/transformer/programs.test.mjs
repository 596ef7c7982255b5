// programs.tools.test.mjs runs the same programs on the other compilers.
import { test } from "uvu";
import { testPrograms } from "../support/programs.mjs";

testPrograms(test, "with tspc on TypeScript 6", 6, (sandbox) => sandbox.tspc());

test.run();
