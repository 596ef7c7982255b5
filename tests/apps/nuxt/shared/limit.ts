import type { Max } from "inguard";
export type Limit = number & Max<11>;
