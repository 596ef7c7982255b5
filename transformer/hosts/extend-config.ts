/** Extends a tool's config, which may be an object, a promise of one, or a function that gives either. */
export function extendConfig<Given extends object, Config>(given: Given, extend: (config: Config) => Config): Given {
  const extendLater = async (later: unknown): Promise<Config> => extend((await later) as Config);
  const config: unknown = given;
  if (typeof config === "function") return ((...args: unknown[]) => extendLater(config(...args))) as Given;
  return (config instanceof Promise ? extendLater(config) : extend(config as Config)) as Given;
}
