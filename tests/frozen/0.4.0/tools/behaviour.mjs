export default ({ reminder }, t) => {
  t.gives(() => [reminder.name, reminder.description], ["remind", "Sets a reminder."]);
  t.gives(() => reminder.inputSchema["~standard"].jsonSchema.input({ target: "openapi-3.0" }).properties, {
    text: { type: "string", minLength: 1, description: "What to say." },
    at: { type: "string", format: "date-time", description: "When to say it." },
    loud: { type: "boolean", default: false },
  });
  t.gives(() => reminder.outputSchema["~standard"].jsonSchema.output({ target: "draft-07" }).type, "string");
  t.gives(() => reminder.execute({ text: "Vote", at: "2030-06-01T08:00:00Z", loud: null }), "Vote in 2030");
  t.refuses(() => reminder.execute({ text: "", at: "soon" }), "length", "input", ["text"]);
};
