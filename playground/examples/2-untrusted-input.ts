import { to, type Default, type Max, type PositiveInt } from "inguard";

interface Search {
  page: Default<PositiveInt, 1>;
  size: Default<PositiveInt & Max<100>, 20>;
  since?: Date;
}

const read = (query: string) => to<Search>(new URLSearchParams(query), { name: "query" });

console.log(read("page=2&since=2030-01-31"));
read("page=first&size=500");
