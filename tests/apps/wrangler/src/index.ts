import { answer } from "./half.js";
export default { fetch: () => new Response(answer()) };
