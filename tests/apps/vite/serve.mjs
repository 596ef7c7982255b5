import { createServer } from "vite";
const server = await createServer({ server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
for (; ; await new Promise((done) => setTimeout(done, 300)))
  console.log(await (await server.ssrLoadModule("/src/main.ts")).page());
