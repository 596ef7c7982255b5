import { Body, Controller, Get, Module, ParseIntPipe, Post, Query } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ApiQuery, DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import type { Int, PositiveInt, Strip, Unchecked } from "inguard";
import { InvoicesController } from "./invoices.controller.js";
import { OldOrder, Order, type Category } from "./order.js";
import { Plain } from "./plain.controller.js";

@Controller()
class Orders {
  @Post("order") order(@Body() order: Strip<Order>) {
    return order;
  }
  @Post("category") category(@Body() category: Category) {
    return category;
  }
  @Post("login") login(@Body("pin") pin: Int, @Body("user") user: string) {
    return { user, pin };
  }
  @ApiQuery({ name: "page", description: "Which page.", required: false })
  @Get("page")
  page(@Query("page") page: PositiveInt = 1, @Query("n", ParseIntPipe) n: number) {
    return { page, n };
  }
  @Post("old") old(@Body() order: OldOrder) {
    return order;
  }
  @Post("unchecked") unchecked(@Body() order: Unchecked<Order>) {
    return order;
  }
  @Post("broken") broken(): Int {
    return JSON.parse("0.5");
  }
  @Get("metadata") metadata() {
    const [order] = Reflect.getMetadata("design:paramtypes", Orders.prototype, "order");
    const note = Reflect.getMetadata("swagger/apiModelProperties", Order.prototype, "note");
    return [order.name, note.type.name];
  }
}
@Module({ controllers: [Orders, Plain, InvoicesController] })
class App {}
NestFactory.create(App, { logger: false }).then(async (app) => {
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().setTitle("Orders").build());
  SwaggerModule.setup("api", app, document);
  await app.listen(Number(process.argv[2]), "127.0.0.1");
  console.log("listening");
});
