import { test } from "@playwright/test";
import { answer } from "../src/half.js";
test("half", () => console.log(answer()));
