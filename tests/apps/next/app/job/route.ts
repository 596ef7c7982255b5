import type { Job } from "@/lib/job";
const half = (job: Job) => job.name;
const n = JSON.parse('{ "name": "unguarded", "tries": 15 }');
export function GET() {
  return new Response(
    (() => {
      try {
        return String(half(n));
      } catch (error) {
        return String(error);
      }
    })(),
  );
}
