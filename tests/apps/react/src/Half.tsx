import type { Limit } from "./limit";
export const Half = ({ n }: { n: Limit }) => <p>{n / 2}</p>;
