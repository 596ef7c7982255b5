// The part of node:module that the transformer calls. The playground has none of Node's modules to import.
export const isBuiltin = (): boolean => false;
