export { createTransformer } from "../hosts/jest.js";
