import type { Limit } from "./limit";
export class Order {
  quantity: Limit;
}
