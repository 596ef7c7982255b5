import { shown } from "./App";
print(shown);
