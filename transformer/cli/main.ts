#!/usr/bin/env node
import { parseArgs } from "node:util";
import { BuildError } from "../diagnostics.js";
import { version } from "../manifest.js";
import { didYouMean, overridesFor } from "../options.js";
import { loadOwn } from "../own-modules.js";
import type * as Commands from "./commands.js";
import { COMMANDS, HELP } from "./help.js";
import { open } from "./open.js";
import { run } from "./run.js";
import { configFor, misuse } from "./usage.js";

/** `inguard run` needs none of these, and starts sooner without them. */
const commands = (): typeof Commands => loadOwn<typeof Commands>("cli/commands");

const FLAGS = {
  project: { type: "string", short: "p" },
  watch: { type: "boolean", short: "w" },
  mode: { type: "string" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const { message } = error as Error;
    const [, flag, name] = /^Unknown option '(-+(.*?))'/.exec(message) ?? [];
    if (!flag) throw misuse(`${message}.`);
    throw misuse(`There is no option ${flag}.${didYouMean(name!, Object.keys(FLAGS), (meant) => `--${meant}`)}`);
  }
}

function startBuild(args: string[]): number | void {
  const { parseBuildArguments, watchBuild, build } = commands();
  const request = parseBuildArguments(args);
  return request.watch ? watchBuild(request) : build(request).status;
}

/** The arguments that are for inguard, and those for the program that `inguard run` is given. */
function split(args: string[]): [own: string[], programs: string[]] {
  const { tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  const [command, file] = tokens.filter((token) => token.kind === "positional");
  const end = command?.value === "run" && file ? file.index + 1 : args.length;
  return [args.slice(0, end), args.slice(end)];
}

function main(args: string[]): number | void {
  if (args[0] === "build" && !args.some((argument) => ["-h", "--help", "--version"].includes(argument)))
    return startBuild(args.slice(1));
  const [own, programArgs] = split(args);
  const { values, positionals } = parse(own);
  const [command, ...files] = positionals;
  if (values.version) return console.log(version);
  if (values.help || command === undefined || command === "help") return console.log(HELP);
  if (!Object.hasOwn(COMMANDS, command))
    throw misuse(`There is no command "${command}".${didYouMean(command, Object.keys(COMMANDS))}`);
  const stray = Object.keys(values).find((flag) => !COMMANDS[command]!.flags.includes(flag));
  if (stray) throw misuse(`\`inguard ${command}\` does not take --${stray}.`);
  const takesFile = command === "run" || command === "show";
  if (files.length !== (takesFile ? 1 : 0))
    throw misuse(`\`inguard ${command}\` takes ${takesFile ? "one file" : "no file"}.`);

  const overrides = overridesFor(values.mode);
  if (command === "run")
    return (values.watch ? commands().watchRun : run)(open(files[0]!).path, programArgs, overrides);
  const { show, doctor, check, report } = commands();
  if (command === "show") return show(files[0]!, values.project, overrides);
  if (command === "doctor") return doctor();
  const config = configFor(values.project);
  if (command === "check") return check(config, overrides);
  if (command === "report") return report(config, !!values.json, overrides);
  return startBuild(args.toSpliced(args.indexOf("build"), 1));
}

// A reader that has seen enough, as `head` has, closes the pipe.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    process.exit();
  });
}

try {
  process.exitCode = main(process.argv.slice(2)) ?? undefined;
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
