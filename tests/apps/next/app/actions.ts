"use server";
import type { Limit } from "@/lib/limit";
export async function save(amount: Limit) {
  return "saved " + amount;
}
