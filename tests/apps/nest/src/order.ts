import { ApiProperty } from "@nestjs/swagger";
import { IsInt } from "class-validator";
import type { MinLength } from "inguard";
import type { Limit } from "./limit.js";

export class Order {
  @ApiProperty({ description: "How many." }) quantity!: Limit;
  @ApiProperty() note?: string & MinLength<2>;
}

export class OldOrder {
  @IsInt() quantity!: number;
}

export interface Category {
  name: string;
  parent?: Category;
}
