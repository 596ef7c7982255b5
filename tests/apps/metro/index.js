import { shown } from "./App";
globalThis.print(shown);
