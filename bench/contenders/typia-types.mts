import type { tags } from "typia";

export type Int = number & tags.Type<"int32">;
export type Count = Int & tags.Minimum<1>;
export type Share = number & tags.Minimum<0> & tags.Maximum<1>;
export type Slug = string & tags.Pattern<"^[a-z][a-z0-9-]*$">;
export interface Options {
  host: string & tags.MinLength<1>;
  port: Count & tags.Maximum<65535>;
  secure: boolean;
  retry: { times: Count; jitter: Share };
}
export type Point = { id: Count; x: Share; y: Share; label: string };
export type Shape =
  { kind: "circle"; radius: Share } | { kind: "square"; side: Share } | { kind: "box"; width: Share; height: Share };
export type Tree = { value: Int; children: Tree[] };
