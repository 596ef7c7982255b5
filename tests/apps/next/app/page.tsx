"use client";
import { useEffect, useState } from "react";
import type { Limit } from "@/lib/limit";
import { save } from "./actions";
const half = (n: Limit) => n / 2;
const answer = (n: number) => {
  try {
    return String(half(n));
  } catch (error) {
    return String(error);
  }
};
export default function Page() {
  const [lines, setLines] = useState<string[]>();
  useEffect(() => {
    Promise.all([answer(4), answer(15), save(4), save(15).catch(() => "refused")]).then(setLines);
  }, []);
  return lines && <output>{lines.join(" | ")}</output>;
}
