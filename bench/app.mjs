// A generated app with the shape of a real one: React pages on MUI and React Query, Zod schemas, an Express server, barrels,
// a `paths` alias, a global declaration file, and a few guarded functions that most files can reach.

/** The folders of node_modules that it needs. */
export const APP_PACKAGES = [
  "react",
  "react-dom",
  "@types",
  "@mui",
  "@emotion",
  "@tanstack",
  "zod",
  "date-fns",
  "express",
];

function shared() {
  const rules = 'import type { PositiveInt, Probability } from "inguard";\n';
  return {
    "env.d.ts":
      "interface ImportMeta { readonly env: { readonly MODE: string } }\ninterface Window { appVersion?: string }\n",
    "lib/paging.ts": `${rules}export interface Paging { page: PositiveInt; size: PositiveInt }
export function offsetOf({ page, size }: Paging): number { return (page - 1) * size; }
export function pageCount(total: number, size: PositiveInt): number { return Math.ceil(total / size); }
export function percent(share: Probability): string { return \`\${Math.round(share * 100)}%\`; }\n`,
    "lib/types.ts": `export interface Entity { id: string; createdAt: Date; updatedAt?: Date }
export interface Page<T> { items: T[]; total: number }
export type Status = "draft" | "active" | "archived";\n`,
    "lib/http.ts": `export async function request<T>(url: string, init?: RequestInit): Promise<T> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(response.statusText);
  return (await response.json()) as T;
}\n`,
    "lib/dates.ts": `import { format } from "date-fns";\nexport const day = (date: Date): string => format(date, "yyyy-MM-dd");\n`,
    "lib/index.ts": ["paging", "types", "http", "dates"].map((name) => `export * from "./${name}";\n`).join(""),
  };
}

/** Ten files. One feature in ten has a guarded function of its own, and one in five uses a type with rules. */
function feature(i) {
  const T = `Thing${i}`,
    own = i % 10 === 0,
    pages = i % 5 === 0,
    before = i % 8 ? i - 1 : undefined;
  return {
    "types.ts": `import type { Entity, Status } from "@/lib";
${before === undefined ? "" : `import type { Thing${before} } from "../f${before}";`}
export interface ${T} extends Entity { name: string; status: Status; price: number; tags: string[]; ${before === undefined ? "" : `parent?: Thing${before};`} }
export type ${T}Patch = Partial<Pick<${T}, "name" | "price" | "status">>;
export interface ${T}Filter { text?: string; status?: Status; since?: Date }\n`,
    "schema.ts": `import { z } from "zod";
export const schema${i} = z.object({ name: z.string().min(1), price: z.number(), status: z.enum(["draft", "active", "archived"]), tags: z.array(z.string()) });
export type ${T}Input = z.infer<typeof schema${i}>;\n`,
    "model.ts": `${own ? 'import type { Probability } from "inguard";\n' : ""}import type { ${T}, ${T}Filter, ${T}Patch } from "./types";
/**
 * Whether a thing passes the filter.
 * @param thing the thing to test
 * @returns true if it does
 */
export function matches${i}(thing: ${T}, { text, status, since }: ${T}Filter): boolean {
  return (!text || thing.name.includes(text)) && (!status || thing.status === status) && (!since || thing.createdAt >= since);
}
export const patched${i} = (thing: ${T}, patch: ${T}Patch): ${T} => ({ ...thing, ...patch, updatedAt: new Date() });
export function discounted${i}(price: number, rate: ${own ? "Probability" : "number"}): number { return price * (1 - rate); }
export function totals${i}(things: readonly ${T}[]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const { status, price } of things) sums.set(status, (sums.get(status) ?? 0) + price);
  return sums;
}\n`,
    "api.ts": `import { request, type Page${pages ? ", type Paging" : ""} } from "@/lib";
import type { ${T}Input } from "./schema";
import type { ${T}, ${T}Filter } from "./types";
export const list${i} = (filter: ${T}Filter): Promise<Page<${T}>> => request(\`/api/${i}?q=\${filter.text ?? ""}\`);
export const create${i} = (input: ${T}Input): Promise<${T}> => request("/api/${i}", { method: "POST", body: JSON.stringify(input) });
${pages ? `export const page${i} = (paging: Paging): Promise<Page<${T}>> => request(\`/api/${i}?page=\${paging.page}\`);` : ""}\n`,
    "hooks.ts": `import { useMutation, useQuery, useQueryClient, type UseQueryResult } from "@tanstack/react-query";
import type { Page } from "@/lib";
import { create${i}, list${i} } from "./api";
import type { ${T}, ${T}Filter } from "./types";
export function useList${i}(filter: ${T}Filter): UseQueryResult<Page<${T}>> { return useQuery({ queryKey: ["t${i}", filter], queryFn: () => list${i}(filter) }); }
export function useCreate${i}(onDone?: (thing: ${T}) => void) {
  const client = useQueryClient();
  return useMutation({ mutationFn: create${i}, onSuccess: (thing) => { void client.invalidateQueries({ queryKey: ["t${i}"] }); onDone?.(thing); } });
}\n`,
    "Row.tsx": `import { Button, Chip, TableCell, TableRow, type ButtonProps } from "@mui/material";
import type { MouseEvent, ReactNode } from "react";
import { day } from "@/lib";
import type { ${T} } from "./types";
interface Props { thing: ${T}; action?: ButtonProps; children?: ReactNode; onPick(thing: ${T}): void }
export function Row${i}({ thing, action, children, onPick }: Props) {
  const click = (event: MouseEvent<HTMLButtonElement>) => { event.stopPropagation(); onPick(thing); };
  return (
    <TableRow hover>
      <TableCell>{thing.name}</TableCell>
      <TableCell>{day(thing.createdAt)}</TableCell>
      <TableCell>{thing.tags.map((tag) => <Chip key={tag} label={tag} size="small" />)}</TableCell>
      <TableCell><Button {...action} onClick={click}>{children ?? "Open"}</Button></TableCell>
    </TableRow>
  );
}\n`,
    "Form.tsx": `import { Button, Stack, TextField } from "@mui/material";
import { useState, type ChangeEvent, type FC, type SyntheticEvent } from "react";
import { useCreate${i} } from "./hooks";
import { schema${i}, type ${T}Input } from "./schema";
export const Form${i}: FC<{ initial: ${T}Input; title?: string }> = ({ initial, title }) => {
  const [value, setValue] = useState(initial);
  const { mutate, isPending } = useCreate${i}();
  const change = (event: ChangeEvent<HTMLInputElement>) => setValue({ ...value, name: event.target.value });
  function submit(event: SyntheticEvent<HTMLFormElement>) { event.preventDefault(); mutate(schema${i}.parse(value)); }
  return <form onSubmit={submit}><Stack spacing={2}><h2>{title}</h2><TextField value={value.name} onChange={change} /><Button type="submit" disabled={isPending}>Save</Button></Stack></form>;
};\n`,
    "Screen.tsx": `import { Table, TableBody, Typography } from "@mui/material";
import { useMemo, useState, type ComponentProps } from "react";
import { pageCount } from "@/lib";
import { Form${i} } from "./Form";
import { useList${i} } from "./hooks";
import { matches${i} } from "./model";
import { Row${i} } from "./Row";
import type { ${T}, ${T}Filter } from "./types";
export function Screen${i}({ filter, ...rest }: { filter: ${T}Filter } & ComponentProps<"section">) {
  const { data } = useList${i}(filter);
  const [picked, pick] = useState<${T}>();
  const things = useMemo(() => data?.items.filter((thing) => matches${i}(thing, filter)) ?? [], [data, filter]);
  return (
    <section {...rest}>
      <Typography variant="h5">{pageCount(things.length, 20)} pages</Typography>
      <Table><TableBody>{things.map((thing) => <Row${i} key={thing.id} thing={thing} onPick={pick} />)}</TableBody></Table>
      {picked && <Form${i} initial={picked} />}
    </section>
  );
}\n`,
    "routes.ts": `import { Router, type NextFunction, type Request, type Response } from "express";
import { randomUUID } from "node:crypto";
import { offsetOf } from "@/lib";
import { schema${i} } from "./schema";
import type { ${T} } from "./types";
const store: ${T}[] = [];
function list(request: Request, response: Response): void { response.json(store.slice(offsetOf({ page: Number(request.query.page ?? 1), size: 20 }))); }
function add(request: Request, response: Response<${T}>, next: NextFunction): void {
  try { store.push({ ...schema${i}.parse(request.body), id: randomUUID(), createdAt: new Date() }); response.json(store.at(-1)); } catch (error) { next(error); }
}
export const routes${i}: Router = Router().get("/", list).post("/", add);\n`,
    "index.ts": `export * from "./model";\nexport * from "./Screen";\nexport type * from "./types";\n`,
  };
}

/** The files of the app. Forty features give 408 source files, of which 13 have guards. */
export function appFiles(features) {
  const ids = Array.from({ length: features }, (_, i) => i),
    source = shared();
  for (const i of ids) for (const [name, text] of Object.entries(feature(i))) source[`features/f${i}/${name}`] = text;
  source["main.tsx"] =
    `import { createRoot } from "react-dom/client";\n${ids.map((i) => `import { Screen${i} } from "./features/f${i}";`).join("\n")}
createRoot(document.body).render(<>${ids.map((i) => `<Screen${i} filter={{}} />`).join("")}</>);\n`;
  source["server.ts"] =
    `import express from "express";\n${ids.map((i) => `import { routes${i} } from "./features/f${i}/routes";`).join("\n")}
export const app = express();\n${ids.map((i) => `app.use("/api/${i}", routes${i});`).join("\n")}\n`;
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    jsx: "react-jsx",
    skipLibCheck: true,
    types: ["node"],
    rootDir: "src",
    outDir: "out",
    paths: { "@/*": ["./src/*"] },
    plugins: [{ transform: "inguard/transformer" }],
  };
  return {
    ...Object.fromEntries(Object.entries(source).map(([name, text]) => [`src/${name}`, text])),
    "package.json": '{ "private": true, "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }, null, 2),
    "plain.json": '{ "extends": "./tsconfig.json", "compilerOptions": { "plugins": [] } }',
    "index.html": '<!doctype html><script type="module" src="/src/main.tsx"></script>',
    "vite.config.js": `const plugins = process.env.PLAIN ? [] : [(await import("inguard/vite")).default()];
export default { plugins, logLevel: "error", resolve: { alias: { "@": import.meta.dirname + "/src" } } };\n`,
  };
}
