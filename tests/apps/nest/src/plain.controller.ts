import { Body as RequestBody, Controller, Post } from "@nestjs/common";

@Controller()
export class Plain {
  @Post("me") update(@RequestBody() changes: { name?: string; born?: Date }) {
    return { ...changes, year: changes.born?.getUTCFullYear() };
  }
}
