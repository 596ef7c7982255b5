// The programs that the scripts of a package.json run.
import { basename } from "node:path";
import { parse, type ParseEntry } from "shell-quote";

export interface Command {
  program: string;
  /** The name of the script that it is written in. */
  script?: string | undefined;
  args: string[];
  /** The variables that are set for it, as in "NODE_OPTIONS=--import=inguard/register". */
  variables: string[];
  /** The commands that come before it when its script is run. */
  earlier: Command[];
}

type Scripts = Record<string, string>;

const PACKAGE_MANAGERS = ["npm", "pnpm", "yarn", "bun"];

/** Programs that start the command that follows them, each with those of its own flags that take a value. */
const STARTERS: Record<string, string[]> = {
  npx: ["-p", "--package"],
  bunx: [],
  pnpx: [],
  env: ["-u"],
  time: [],
  "cross-env": [],
  dotenv: ["-e", "-c", "-v"],
  "env-cmd": ["-f", "-e"],
  c8: ["-r", "--reporter", "--include", "--exclude"],
  nyc: ["-r", "--reporter", "--include", "--exclude"],
};

/** Programs that run each of their arguments as a command, or as the name of a script. */
const RUN_COMMANDS = ["concurrently", "conc", "sh", "bash", "cross-env-shell"];
const RUN_SCRIPTS = ["npm-run-all", "npm-run-all2", "run-s", "run-p"];
const FLAGS_OF_CONCURRENTLY = ["-n", "--names", "--prefix-colors", "-p", "--prefix", "-s", "--success"];

/** The shell's words that a command follows. */
const KEYWORDS = ["if", "then", "elif", "else", "while", "do", "!", "{"];

function tokensOf(line: string): ParseEntry[] {
  try {
    return parse(line, (name) => `$${name}`);
  } catch {
    // It may be written for another shell.
    return line.split(/\s+/);
  }
}

/** The words of each command in a line of shell. */
function wordsOf(line: string): string[][] {
  const commands: string[][] = [[]];
  let isRedirected = false;
  for (const token of tokensOf(line)) {
    const operator = typeof token === "object" && "op" in token && token.op !== "glob" ? token.op : undefined;
    if (operator && !/[<>]/.test(operator)) commands.push([]);
    else if (typeof token === "string" && !isRedirected) commands.at(-1)!.push(token);
    else if (typeof token === "object" && "pattern" in token) commands.at(-1)!.push(token.pattern);
    isRedirected = !!operator && /[<>]/.test(operator);
  }
  return commands.filter((words) => words.length > 0);
}

/** The words from the first that is neither a flag nor the value of one. */
function afterFlags(words: string[], takingValues: string[]): string[] {
  const [first] = words;
  if (!first?.startsWith("-")) return words;
  return afterFlags(words.slice(takingValues.includes(first) ? 2 : 1), takingValues);
}

/** The value of a flag, whether it follows a space or an equals sign. */
export function valueOf(args: string[], ...flags: string[]): string | undefined {
  const index = args.findIndex((argument) => flags.includes(argument.split("=")[0]!));
  return index < 0 ? undefined : (/=(.*)/.exec(args[index]!)?.[1] ?? args[index + 1]);
}

class Expansion {
  readonly commands: Command[] = [];
  private readonly entered = new Set<string>();
  private script: string | undefined;

  constructor(private readonly scripts: Scripts) {}

  addScript(name: string, variables: string[] = []): void {
    if (!Object.hasOwn(this.scripts, name) || this.entered.has(name)) return;
    this.entered.add(name);
    this.addScript(`pre${name}`);
    const outer = this.script;
    this.script = name;
    this.addLine(String(this.scripts[name]), variables);
    this.script = outer;
  }

  addLine(line: string, variables: string[] = []): void {
    for (const words of wordsOf(line)) this.add(words, variables);
  }

  private add([first, ...args]: string[], variables: string[]): void {
    if (first === undefined) return;
    if (/^\w+=/.test(first)) return this.add(args, [...variables, first]);
    if (KEYWORDS.includes(first)) return this.add(args, variables);
    const program = basename(first).replace(/(?<=.)@.*/, "");
    if (Object.hasOwn(STARTERS, program)) return this.add(afterFlags(args, STARTERS[program]!), variables);
    if (PACKAGE_MANAGERS.includes(program) && this.addManaged(program, args, variables)) return;
    if (program === "node" && args[0] === "--run") return this.addScript(args[1] ?? "", variables);
    // Each script is looked at by itself too, so a pattern for several need not be followed.
    if (RUN_SCRIPTS.includes(program)) return args.forEach((name) => this.addScript(name, variables));
    const lines = this.linesIn(program, args);
    if (lines.length > 0) return lines.forEach((line) => this.addLine(line, variables));
    this.commands.push({ program, script: this.script, args, variables, earlier: [...this.commands] });
  }

  private linesIn(program: string, args: string[]): string[] {
    if (program === "nodemon") return [valueOf(args, "--exec", "-x") ?? []].flat();
    const isShell = program.endsWith("sh");
    if (!RUN_COMMANDS.includes(program) || (isShell && args[0] !== "-c")) return [];
    const takesValue = (flag = ""): boolean => FLAGS_OF_CONCURRENTLY.includes(flag) || (!isShell && flag === "-c");
    return args
      .filter((argument, index) => !argument.startsWith("-") && !takesValue(args[index - 1]))
      .map((line) => line.replace(/^(npm|pnpm|yarn|bun):/, "$1 run "));
  }

  /** It says whether the package manager only stands for a script or for another program. */
  private addManaged(manager: string, args: string[], variables: string[]): boolean {
    const words = afterFlags(args, ["--filter", "-F", "-w", "--workspace", "-C", "--prefix"]);
    const [verb = "", ...rest] = words;
    const [name = ""] = verb === "run" ? afterFlags(rest, []) : words;
    const isBunsOwn = manager === "bun" && ["build", "test"].includes(verb);
    if (["exec", "dlx", "x"].includes(verb)) this.add(afterFlags(rest, []), variables);
    else if (Object.hasOwn(this.scripts, name) && !isBunsOwn && !this.entered.has(name))
      this.addScript(name, variables);
    else if (manager === "bun") return false;
    else if (manager === "yarn" && verb === "run") this.add(rest, variables);
    else if (manager !== "npm" && verb !== "run" && !Object.hasOwn(this.scripts, name)) this.add(words, variables);
    return true;
  }
}

/** The commands of a line of shell, with the scripts that it runs written out. */
export function commandsOfLine(line: string, scripts: Scripts): Command[] {
  const expansion = new Expansion(scripts);
  expansion.addLine(line);
  return expansion.commands;
}

export const commandsOfScripts = (scripts: Scripts): Command[] =>
  Object.keys(scripts).flatMap((name) => {
    const expansion = new Expansion(scripts);
    expansion.addScript(name);
    return expansion.commands;
  });
