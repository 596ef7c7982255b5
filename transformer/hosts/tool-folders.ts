/** Where a tool's own packages are sought from: the project, inguard, and the program that is running. */
export const toolFolders = (): string[] => [process.cwd(), __dirname, require.main?.path ?? __dirname];
