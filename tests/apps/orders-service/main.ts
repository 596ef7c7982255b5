import { EventEmitter } from "node:events";
import type { Coerce, Format, NonEmptyArray, NonEmptyString, PositiveInt } from "inguard";

const Injectable = (): ClassDecorator => () => {};
const IsOptional = (): PropertyDecorator => () => {};

export class LineDto {
  sku!: NonEmptyString;
  quantity!: PositiveInt;
}
export class CreateOrderDto {
  email!: string & Format<"email">;
  lines!: NonEmptyArray<LineDto>;
  /** @maxLength 10 */
  @IsOptional() note?: string;
  get total(): PositiveInt {
    throw new Error("A getter ran.");
  }
}
export class PageDto {
  page!: PositiveInt;
  all = false;
}

@Injectable()
export class OrdersService {
  constructor(private readonly events: EventEmitter) {}
  async create(dto: CreateOrderDto): Promise<LineDto[]> {
    this.events.emit("created");
    return dto.lines;
  }
  update(id: PositiveInt, changes: Partial<Pick<CreateOrderDto, "email" | "note">>) {
    return { id, ...changes };
  }
  list(query: Coerce<PageDto>) {
    return query;
  }
}
export const service = new OrdersService(new EventEmitter());
