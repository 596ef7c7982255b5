import { createTransformer } from "../hosts/jest.js";

export = { createTransformer };
