import { Body, Controller, Module, Post } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import type { Coerce, Int } from "inguard";
import { GuardFilter } from "./guard-filter";
import { Order } from "./order";
@Controller()
class Orders {
  @Post("order") order(@Body() order: Order) {
    return order;
  }
  @Post("text") text(@Body() order: Coerce<Order>) {
    return order;
  }
  @Post("broken") broken(): Int {
    return JSON.parse("0.5");
  }
}
@Module({ controllers: [Orders] })
class App {}
NestFactory.create(App, { logger: false }).then(async (app) => {
  await app.useGlobalFilters(new GuardFilter(app.getHttpAdapter())).listen(Number(process.argv[2]), "127.0.0.1");
  console.log("listening");
});
