// The names that a piece of code mentions, sorted by what they can bear on.
import type { Node } from "oxc-parser";
import { ITERATING } from "../../text.js";
import type { Binding, Outline } from "./outline.js";

/** What is found in one statement. */
export interface Findings {
  /** The names that the types which it declares are made from. */
  madeFrom: Set<string>;
  /** The names that types are written with. */
  typeNames: Set<string>;
  calls: Set<string>;
  untypedCalls: Set<string>;
  /** The names that calls in loops start from. It is empty for a call that starts from no name. */
  repeatedCalls: Set<string>;
  mentions: Set<string>;
  /** The names of declarations and parameters, in any scope. */
  declared: Set<string>;
  /** A guard or a warning may rest on a type that is inferred inside a function, and so on any name that it mentions. */
  restsOnValues: boolean;
  /** It has a `typeof` in a type. */
  queriesValues: boolean;
}

/** Where a node stands. */
interface Position {
  /** The names that the type of the declaration in hand is made from. It is absent where the type is written out. */
  madeFrom: Set<string> | undefined;
  isInFunction: boolean;
  isRepeated: boolean;
}

/** The keys under which an identifier is no use of a name, unless it is computed. */
const NAMING = new Set(["key", "property", "label", "imported", "exported", "local", "qualifier"]);

const LOOPS = new Set(["ForStatement", "ForInStatement", "ForOfStatement", "WhileStatement", "DoWhileStatement"]);

export function namesBoundBy(pattern: Node | null | undefined): string[] {
  if (pattern?.type === "Identifier") return [pattern.name];
  if (pattern?.type === "TSQualifiedName" || pattern?.type === "AssignmentPattern") return namesBoundBy(pattern.left);
  if (pattern?.type === "RestElement") return namesBoundBy(pattern.argument);
  if (pattern?.type === "TSParameterProperty") return namesBoundBy(pattern.parameter);
  if (pattern?.type === "Property") return namesBoundBy(pattern.value);
  if (pattern?.type === "ArrayPattern") return pattern.elements.flatMap(namesBoundBy);
  return pattern?.type === "ObjectPattern" ? pattern.properties.flatMap(namesBoundBy) : [];
}

/** The keys under which a node declares names. */
const DECLARING = new Set(["id", "params", "parameters", "param"]);

const isFunction = ({ type }: Node): boolean => /Function(?:Expression|Declaration)$/.test(type);

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";

/** The expression that a chain such as `a.b!.c` starts from. */
function rootOf(start: Node): Node {
  let node = start;
  for (;;) {
    const { object, expression, left } = node as { object?: Node; expression?: unknown; left?: Node };
    const inner = node.type === "TSQualifiedName" ? left : (object ?? expression);
    if (!isNode(inner) || isFunction(node)) return node;
    node = inner;
  }
}

/** Whether an expression is or holds a function that may take its parameters' types from where it stands. */
function givesFunction(node: Node | null): boolean {
  if (!node) return false;
  if (isFunction(node)) return true;
  if (node.type === "ObjectExpression")
    return node.properties.some((one) => givesFunction(one.type === "Property" ? one.value : one.argument));
  if (node.type === "ArrayExpression") return node.elements.some(givesFunction);
  if (node.type === "ConditionalExpression") return givesFunction(node.consequent) || givesFunction(node.alternate);
  if (node.type === "LogicalExpression") return givesFunction(node.left) || givesFunction(node.right);
  return "expression" in node && isNode(node.expression) && givesFunction(node.expression);
}

const isName = (node: Node): boolean => ["Identifier", "ThisExpression"].includes(rootOf(node).type);

const nothingFound = (): Findings => ({
  madeFrom: new Set(),
  typeNames: new Set(),
  calls: new Set(),
  untypedCalls: new Set(),
  repeatedCalls: new Set(),
  mentions: new Set(),
  declared: new Set(),
  restsOnValues: false,
  queriesValues: false,
});

/** A string in the source that names a module. */
type Written = { value: unknown; start: number };

export class MentionFinder {
  /** The imports that are written in place. */
  readonly bindings = new Map<string, Binding>();
  readonly offsets: Outline["offsets"] = [];
  private found = nothingFound();

  /** The made-up local name of an import that is written in place. */
  importOf(specifier: string, name = "*"): string {
    const local = JSON.stringify([specifier, name]);
    this.bindings.set(local, { local, specifier, name });
    return local;
  }

  /** Takes note of where a specifier is written, and gives its text. */
  specifierOf({ value, start }: Written): string {
    if (value) this.offsets.push([String(value), start + 1]);
    return String(value);
  }

  read(statement: Node): Findings {
    const found = nothingFound();
    this.found = found;
    const start = { madeFrom: found.madeFrom, isInFunction: false, isRepeated: false };
    const waiting: [Node, Position][] = [[statement, start]];
    while (waiting.length > 0) {
      const [node, position] = waiting.pop()!;
      this.note(node, position);
      for (const key in node) {
        const value = node[key as keyof Node] as unknown;
        if (typeof value !== "object" || !value) continue;
        const inner = this.positionUnder(node, key, position);
        const declares = DECLARING.has(key) || node.type === "TSTypeParameter" || node.type === "TSMappedType";
        for (const child of Array.isArray(value) ? value : [value]) {
          if (!isNode(child)) continue;
          if (declares) for (const name of namesBoundBy(child)) found.declared.add(name);
          if (!this.onlyNames(node, key, child)) waiting.push([child, inner]);
        }
      }
    }
    return found;
  }

  /** Whether a child is an identifier that names something, and does not use it. */
  private onlyNames(node: Node, key: string, child: Node): boolean {
    if (child.type !== "Identifier" && child.type !== "JSXIdentifier") return false;
    if ((child as { typeAnnotation?: unknown }).typeAnnotation) return false;
    if (key === "id" || node.type === "JSXAttribute" || (node.type === "TSQualifiedName" && key === "right"))
      return true;
    return NAMING.has(key) && !(node as { computed?: boolean }).computed;
  }

  private positionUnder(node: Node, key: string, position: Position): Position {
    if (isFunction(node)) {
      const isWritten = key === "body" && !!(node as { returnType?: unknown }).returnType;
      return { ...position, isInFunction: true, madeFrom: isWritten ? undefined : position.madeFrom };
    }
    if (LOOPS.has(node.type)) return { ...position, isRepeated: true };
    if (node.type === "CallExpression" && key === "arguments") {
      const { callee } = node;
      const iterates =
        callee.type === "MemberExpression" &&
        callee.property.type === "Identifier" &&
        ITERATING.test(callee.property.name);
      return iterates ? { ...position, isRepeated: true } : position;
    }
    return position;
  }

  private mention(name: string, { madeFrom }: Position): void {
    this.found.mentions.add(name);
    madeFrom?.add(name);
  }

  /** Takes note of an expression or a name that a type is taken from. */
  private noteType(written: Node, position: Position, isValue: boolean): void {
    const root = rootOf(written);
    if (root.type === "Identifier") this.found.typeNames.add(root.name);
    const isLocal = position.isInFunction || !["Identifier", "TSImportType"].includes(root.type);
    if (isValue && isLocal) this.found.restsOnValues = true;
  }

  private noteCall(node: Node & { type: "CallExpression" | "NewExpression" }, position: Position): void {
    const { found } = this;
    const { callee, typeArguments, arguments: given } = node;
    const root = rootOf(callee);
    const [first] = given;
    if (root.type === "Identifier") found.calls.add(root.name);
    if (root.type === "Identifier" && !typeArguments) found.untypedCalls.add(root.name);
    if (callee.type === "Identifier" && callee.name === "require" && first?.type === "Literal")
      this.noteImport(first, position);
    if (typeArguments && given.some(givesFunction)) found.restsOnValues = true;
    // A guard that walks a collection gets a warning where it is called in a loop.
    if (position.isRepeated && given.some(isName)) found.repeatedCalls.add(root.type === "Identifier" ? root.name : "");
  }

  /** What an expression imports may be called under any name. */
  private noteImport(written: Written, position: Position): void {
    const local = this.importOf(this.specifierOf(written));
    this.mention(local, position);
    this.found.calls.add(local);
    this.found.untypedCalls.add(local);
  }

  private note(node: Node, position: Position): void {
    switch (node.type) {
      case "Identifier":
      case "JSXIdentifier":
        return this.mention(node.name, position);
      case "TSTypeReference":
        return this.noteType(node.typeName, position, false);
      case "TSInterfaceHeritage":
      case "TSClassImplements":
        return this.noteType(node.expression, position, false);
      case "JSXElement":
      case "JSXFragment":
        return this.mention("JSX", position);
      case "TSTypeQuery":
        this.found.queriesValues = true;
        return this.noteType(node.exprName, position, true);
      case "ClassDeclaration":
      case "ClassExpression":
        return node.superClass ? this.noteType(node.superClass, position, true) : undefined;
      case "TSImportType": {
        const first = node.qualifier && rootOf(node.qualifier);
        const local = this.importOf(this.specifierOf(node.source), first?.type === "Identifier" ? first.name : "*");
        this.found.typeNames.add(local);
        return this.mention(local, position);
      }
      case "ImportExpression":
        return node.source.type === "Literal" ? this.noteImport(node.source, position) : undefined;
      case "ImportDeclaration":
      case "ExportAllDeclaration":
      case "ExportNamedDeclaration":
        // Only inside an ambient module are these met here.
        return node.source ? this.mention(this.importOf(this.specifierOf(node.source)), position) : undefined;
      case "TSExternalModuleReference":
        return this.mention(this.importOf(this.specifierOf(node.expression)), position);
      case "ExportSpecifier":
        return node.local.type === "Identifier" ? this.mention(node.local.name, position) : undefined;
      case "CallExpression":
      case "NewExpression":
        return this.noteCall(node, position);
      case "TSInstantiationExpression": {
        const root = rootOf(node.expression);
        if (root.type === "Identifier") this.found.calls.add(root.name);
        return undefined;
      }
      case "AssignmentExpression":
        if (givesFunction(node.right)) this.found.restsOnValues = true;
        return undefined;
      default:
        return undefined;
    }
  }
}
