import { createTransformer } from "../hosts/babel/jest.js";

export = { createTransformer };
