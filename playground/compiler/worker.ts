// The worker that holds TypeScript and the transformer. It runs none of the user's code.
import type { Answer, Compiler, Question } from "../messages.js";
import { save } from "./host.js";
import { LanguageService } from "./language-service.js";
import { transform } from "./transform.js";

const service = new LanguageService();

const compiler: Compiler = {
  build(state) {
    const path = save(state);
    const built = transform(path, state.options);
    const problems = [...service.problems(path), ...built.problems].sort((a, b) => a.from - b.from);
    return { ...built, problems };
  },
  hover: (state, offset) => service.hover(save(state), offset),
  complete: (state, offset) => service.complete(save(state), offset),
};

function answerTo({ id, method, state, offset = 0 }: Question): Answer {
  try {
    return { id, result: compiler[method](state, offset) };
  } catch (error) {
    return { id, error: (error as Error).message };
  }
}

addEventListener("message", ({ data }: MessageEvent<Question>) => postMessage(answerTo(data)));
postMessage("ready");
