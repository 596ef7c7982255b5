import { isGuardError } from "inguard";
import { testContract } from "inguard/test";
import { address, flipCoins, mean } from "./coins.mjs";
import { logit, mendedLogit } from "./odds.mjs";

// The arguments come from JSON, where the compiler cannot see them.
function call(f: (...args: never[]) => unknown, json: string): void {
  console.log(`> ${f.name}(${json})`);
  try {
    console.log(`${f(...(JSON.parse(`[${json}]`) as never[]))}\n`);
  } catch (error) {
    if (!isGuardError(error)) throw error;
    console.log(`${error}\n`);
  }
}

call(flipCoins, "10, 0.7");
call(flipCoins, "10, 1.5");
call(flipCoins, "");
call(address, '{ "host": "localhost", "port": 8080 }');
call(address, '{ "host": "", "prot": 8080 }');
call(mean, "[0.25, 0.75]");
call(mean, '[0.5, -0.2, "0.5"]');

// A signature is also a test.
const passed = () => "It passes.";
console.log(`> testContract(logit)\n${await testContract(logit).then(passed, String)}\n`);
console.log(`> testContract(mendedLogit)\n${await testContract(mendedLogit).then(passed, String)}`);
