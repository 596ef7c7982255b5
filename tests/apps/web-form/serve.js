import { serve } from "@hono/node-server";
import { buildSync } from "esbuild";
import { app } from "./out/route.js";
const [script] = buildSync({ entryPoints: ["out/page.js"], bundle: true, write: false }).outputFiles;
app.get("/", (c) => c.html('<meta charset="utf-8"><main></main><script src="/page.js"></script>'));
app.get("/page.js", (c) => c.body(script.text, 200, { "content-type": "text/javascript" }));
serve({ fetch: app.fetch, hostname: "127.0.0.1", port: +process.argv[2] }, () => console.log("listening"));
