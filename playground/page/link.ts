// The state of the page as the fragment of its URL, which no server is sent.
import type { State } from "../messages.js";

/** The options that the page offers, each with its values. The default is first. */
export const CHOICES: Record<string, (string | boolean)[]> = {
  mode: ["throw", "warn", "development", "off"],
  errors: ["full", "plain"],
  types: ["branded", "all", "rules"],
  functions: ["all", "exported"],
  showValues: ["default", true, false],
};

/** A short link can unpack to a great deal, so no more than this many bytes are read. */
const MAX_BYTES = 200_000;

export async function toFragment(state: State): Promise<string> {
  const json = new Blob([JSON.stringify({ ...state, version: VERSIONS.inguard })]);
  if (json.size > MAX_BYTES) throw new Error(`A link holds at most ${MAX_BYTES / 1000} kB of code.`);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function unpacked(fragment: string): Promise<unknown> {
  const binary = atob(fragment.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  let size = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_BYTES) controller.error(new RangeError("The link holds too much."));
      else controller.enqueue(chunk);
    },
  });
  return new Response(packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limited)).json();
}

/** The state in a fragment, and the version that made it. It throws if the fragment holds none. */
export async function fromFragment(fragment: string): Promise<State & { version: string }> {
  const { code, language, options, version } = (await unpacked(fragment)) as Partial<State & { version: string }>;
  if (typeof code !== "string") throw new TypeError("The link holds no code.");
  const offered = Object.entries(options ?? {}).filter(
    ([name, value]) => Object.hasOwn(CHOICES, name) && CHOICES[name]!.includes(value, 1),
  );
  return {
    code,
    language: language === "js" ? "js" : "ts",
    options: Object.fromEntries(offered),
    version: String(version),
  };
}
