// How a component declares its props, and the code with which each framework has them checked.
import type ts from "typescript";
import { leading } from "../../collections.js";
import type { Parser } from "../../compiler/toolchain.js";
import { quote } from "../../contract/literals.js";
import { Syntax } from "../../read/syntax.js";
import type { Span } from "../../text.js";
import type { Script } from "./parsers.js";

export interface Props {
  /** The declaration. */
  span: Span;
  /** Code for their type. */
  type: string;
  /** The place between statements from which on they can be read. */
  readyAt: number;
  /** The statements that pass them to the function `check`, at once and again whenever they change. */
  calls(check: string): string;
  /** An import that those statements need. */
  imports?: string;
}

interface Parsed {
  syntax: Syntax;
  file: ts.SourceFile;
  script: Script;
  statements: ts.Statement[];
}

const spanOf = ({ file }: Parsed, node: ts.Node): Span => ({ start: node.getStart(file), end: node.end });
const textOf = ({ file }: Parsed, node: ts.Node): string => file.text.slice(node.getStart(file), node.end);

function callsOf(parsed: Parsed, name: string): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  for (const statement of parsed.statements) {
    parsed.syntax.walk(statement, (node) => {
      if (parsed.syntax.is(node, "CallExpression") && textOf(parsed, node.expression) === name) calls.push(node);
    });
  }
  return calls;
}

/** A variable's type, from its annotation or from a `@type` tag just before its statement. */
function typeOf(parsed: Parsed, declaration: ts.VariableDeclaration): string | undefined {
  const statement = declaration.parent.parent;
  const before = parsed.file.text.slice(statement.pos, statement.getStart(parsed.file));
  const tagged = /@type\s*\{((?:(?!\*\/)[^])*)\}[^}]*\*\/\s*$/.exec(before)?.[1]?.replace(/^\s*\*/gm, "");
  return tagged ?? (declaration.type && textOf(parsed, declaration.type));
}

function vueProps(parsed: Parsed): Props | undefined {
  const { syntax } = parsed;
  const declared = callsOf(parsed, "defineProps").filter(({ typeArguments }) => typeArguments);
  const models = callsOf(parsed, "defineModel").filter(({ typeArguments }) => typeArguments);
  const first = declared[0] ?? models[0];
  if (!first) return undefined;
  const typeIn = (call: ts.CallExpression): string => textOf(parsed, call.typeArguments![0]!);
  const modelType = (call: ts.CallExpression): string => {
    const [name] = call.arguments;
    return `{ ${syntax.is(name, "StringLiteral") ? quote(name.text) : "modelValue"}?: ${typeIn(call)} }`;
  };
  return {
    span: spanOf(parsed, first),
    type: [...declared.map((call) => `(${typeIn(call)})`), ...models.map(modelType)].join(" & "),
    readyAt: parsed.script.start,
    // `__props` is the parameter of the `setup` function that Vue compiles the script to.
    calls: (check) => `${check}(__props); _inguardBeforeUpdate(() => ${check}(__props));`,
    imports: 'import { onBeforeUpdate as _inguardBeforeUpdate } from "vue";',
  };
}

/** Svelte gives no object of all the props, so one is made again from the variables that they were given to. */
function reassembled(
  parsed: Parsed,
  { elements }: ts.ObjectBindingPattern,
  whole: string,
): { type: string; value: string } {
  const keyOf = ({ propertyName, name }: ts.BindingElement): string =>
    quote(((propertyName ?? name) as ts.Identifier).text);
  const entries = elements.map(
    (element) => (element.dotDotDotToken ? "..." : `${keyOf(element)}: `) + textOf(parsed, element.name),
  );
  const hasRest = elements.some(({ dotDotDotToken }) => dotDotDotToken);
  return {
    type: hasRest ? whole : `Pick<${whole}, ${elements.map(keyOf).join(" | ") || "never"}>`,
    value: `{ ${entries.join(", ")} }`,
  };
}
function svelteProps(parsed: Parsed): Props | undefined {
  const { syntax } = parsed;
  const declaration = callsOf(parsed, "$props")[0]?.parent;
  if (!syntax.is(declaration, "VariableDeclaration")) return exportedProps(parsed);
  const whole = typeOf(parsed, declaration);
  if (!whole) return undefined;

  const { name } = declaration;
  const { type, value } = syntax.is(name, "ObjectBindingPattern")
    ? reassembled(parsed, name, whole)
    : { type: whole, value: textOf(parsed, name) };
  return {
    span: spanOf(parsed, declaration),
    type,
    readyAt: declaration.parent.parent.end,
    // An effect does not run on the server.
    calls: (check) => `const ${check}Now = () => ${check}(${value}); ${check}Now(); $effect.pre(${check}Now);`,
  };
}

/** Svelte's older form, in which each `export let` is a prop. */
function exportedProps(parsed: Parsed): Props | undefined {
  const { syntax } = parsed;
  const declarations = parsed.statements
    .filter((statement) => syntax.is(statement, "VariableStatement"))
    .filter((statement) => /^export\s+(?:let|var)\b/.test(textOf(parsed, statement)))
    .flatMap(({ declarationList }) => [...declarationList.declarations])
    .filter((declaration) => syntax.is(declaration.name, "Identifier") && typeOf(parsed, declaration));
  const last = declarations.at(-1);
  if (!last) return undefined;
  const members = declarations.map((one) => `${textOf(parsed, one.name)}: ${typeOf(parsed, one)}`);
  return {
    span: spanOf(parsed, declarations[0]!),
    type: `{ ${members.join("; ")} }`,
    readyAt: last.parent.parent.end,
    calls: (check) => `$: ${check}({ ${declarations.map(({ name }) => textOf(parsed, name)).join(", ")} });`,
  };
}

/** Astro takes the type that is named `Props` for that of `Astro.props`. */
function astroProps(parsed: Parsed): Props | undefined {
  const { syntax } = parsed;
  let declaration: ts.Node | undefined;
  for (const statement of parsed.statements) {
    syntax.walk(statement, (node) => {
      const isType = syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration", "ImportSpecifier");
      if (isType && syntax.nameOf(node) === "Props") declaration = node;
      return !syntax.isFunction(node);
    });
  }
  if (!declaration) return undefined;
  const { typeParameters = [] } = declaration as ts.InterfaceDeclaration;
  const bounds = typeParameters.map(({ constraint }) => (constraint ? textOf(parsed, constraint) : "unknown"));
  // Astro ends its search for imports to hoist at the first statement of another kind.
  const imports = leading(parsed.statements, (statement) => syntax.is(statement, "ImportDeclaration"));
  return {
    span: spanOf(parsed, (declaration as ts.InterfaceDeclaration).name),
    type: bounds.length > 0 ? `Props<${bounds.join(", ")}>` : "Props",
    readyAt: imports.at(-1)?.end ?? parsed.script.start,
    calls: (check) => `${check}(Astro.props);`,
  };
}

/** `name` is what the compiler knows the component's `code` by. */
export function propsOf(parser: Parser, path: string, name: string, code: string, script: Script): Props | undefined {
  const file = parser.parse(name, code);
  const syntax = new Syntax(parser.enums);
  const statements = file.statements.filter(
    (statement) => !syntax.isFromJsDoc(statement) && statement.end > script.start && statement.end <= script.end,
  );
  const parsed = { syntax, file, script, statements };
  if (path.endsWith(".vue")) return vueProps(parsed);
  return path.endsWith(".svelte") ? svelteProps(parsed) : astroProps(parsed);
}
