import type { Limit } from "@/lib/limit";
const half = (n: Limit) => n / 2;
const answer = (n: number) => {
  try {
    return String(half(n));
  } catch (error) {
    return String(error);
  }
};
export const GET = (request: Request) => new Response(answer(Number(new URL(request.url).searchParams.get("n"))));
