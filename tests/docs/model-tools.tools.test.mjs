// The examples of docs/model-tools.md, with the real clients.
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, filesIn, read } from "../support/docs.mjs";
import { CLI, tsconfig } from "../support/sandbox.mjs";
import { starter } from "../support/stacks.mjs";

const PAGE = "docs/model-tools.md";
const PACKAGES = [
  "ai@6",
  "openai@6",
  "@modelcontextprotocol/server@2",
  "@modelcontextprotocol/client@2",
  "@modelcontextprotocol/sdk@1",
];

const project = starter(["typescript@6", "@types/node@20", "@types/json-schema@7", ...PACKAGES], {
  ...filesIn(PAGE),
  "tsconfig.json": tsconfig({ types: ["node"] }),
  "clients.js": `export { generateText, stepCountIs } from "ai";
    export { MockLanguageModelV3 } from "ai/test";
    export { Client, InMemoryTransport } from "@modelcontextprotocol/client";
    export { Client as Client1 } from "@modelcontextprotocol/sdk/client/index.js";
    export { InMemoryTransport as InMemoryTransport1 } from "@modelcontextprotocol/sdk/inMemory.js";`,
});
project.must("npm", ["pkg", "set", "type=module"]);
const load = (name) => import(pathToFileURL(project.path(name)));

const GOOD = { city: "Oslo", after: "2030-01-01T08:00:00Z", limit: 1 };
const RESULT = { city: "Oslo", departures: ["2030-01-01T09:00:00.000Z"] };
const BAD = { city: "", after: "noon", limt: 1 };
const ERROR = blocksOf(read(PAGE))
  .find(({ language }) => language === "text")
  .code.trim();
const MESSAGES = ERROR.match(/(?<=`: ).*/g);
const asJson = (value) => JSON.parse(JSON.stringify(value));

test("the examples build with no error", () => assert.is(project.exec(process.execPath, [CLI, "build"]).output, ""));

/** A model that makes these calls in turn, and then stops. `answers` gives what it was told of each. */
async function modelCalling(...inputs) {
  const { MockLanguageModelV3 } = await load("clients.js");
  const usage = { inputTokens: { total: 1 }, outputTokens: { total: 1 } };
  const model = new MockLanguageModelV3({
    async doGenerate() {
      const input = JSON.stringify(inputs.shift());
      const call = { type: "tool-call", toolCallId: `call${inputs.length}`, toolName: "findTrains", input };
      const finishReason = { unified: input ? "tool-calls" : "stop" };
      return { content: [input ? call : { type: "text", text: "Done." }], finishReason, usage, warnings: [] };
    },
  });
  const answers = () =>
    model.doGenerateCalls.at(-1).prompt.flatMap(({ role, content }) => (role === "tool" ? content[0].output : []));
  return { model, answers };
}

test("the AI SDK offers the tool, reports a bad call, and runs the mended one", async () => {
  const { model, answers } = await modelCalling(BAD, GOOD);
  await (await load("out/agent.js")).ask(model, "When can I go?");
  const [{ description, inputSchema }] = model.doGenerateCalls[0].tools;
  assert.equal([description, inputSchema.required], ["Finds the next trains to a city.", ["city", "after"]]);
  const [refused, answered] = answers();
  assert.is(refused.value, `Invalid input for tool findTrains: ${ERROR}`);
  assert.equal(asJson(answered.value), RESULT);
});

test("OpenAI's helper takes the tool, and reads null as a key that is left out", async () => {
  const { openAiTool } = await load("out/openai.js");
  assert.equal(openAiTool.parameters.required, ["city", "after", "limit"]);
  assert.is(openAiTool.$parseRaw(JSON.stringify({ ...GOOD, limit: null })).limit, undefined);
});

test("given the strict schema alone, the AI SDK passes on our error and none of the input", async () => {
  const { generateText, stepCountIs } = await load("clients.js");
  const { model, answers } = await modelCalling(BAD, { ...GOOD, limit: null });
  const tools = { findTrains: (await load("out/strict.js")).strictTool };
  await generateText({ model, prompt: "When can I go?", tools, stopWhen: stepCountIs(5) });
  const [{ strict, inputSchema }] = model.doGenerateCalls[0].tools;
  assert.equal([strict, inputSchema.required], [true, ["city", "after", "limit"]]);
  const [refused, answered] = answers();
  assert.equal([refused.value, answered.value.departures.length], [ERROR, 2]);
});

for (const [version, file, suffix] of [
  [2, "server", ""],
  [1, "server-1", "1"],
]) {
  test(`version ${version} of the MCP SDK lists and calls the tool`, async () => {
    const clients = await load("clients.js");
    const client = new clients[`Client${suffix}`]({ name: "test", version: "1.0.0" });
    const [near, far] = clients[`InMemoryTransport${suffix}`].createLinkedPair();
    await (await load(`out/${file}.js`)).server.connect(far);
    await client.connect(near);
    try {
      const [{ name, inputSchema }] = (await client.listTools()).tools;
      const limit = { type: "integer", minimum: 1, maximum: 10, description: "How many trains to list.", default: 2 };
      assert.equal([name, inputSchema.properties.limit], ["findTrains", limit]);
      const answered = await client.callTool({ name, arguments: GOOD });
      assert.equal(JSON.parse(answered.content[0].text), RESULT);
      const refused = await client.callTool({ name, arguments: BAD });
      assert.is(refused.isError, true);
      for (const message of MESSAGES) assert.match(refused.content[0].text, message);
    } finally {
      await client.close();
    }
  });
}

test.run();
