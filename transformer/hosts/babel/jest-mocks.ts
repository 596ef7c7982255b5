// Jest refuses a `jest.mock` factory that names a variable outside it, unless the name starts with "mock". So a guard in
// a factory reaches the runtime, its helpers and the user's predicates through functions that have such names.
import type * as Babel from "@babel/core";
import { cached } from "../../collections.js";

type Reference = Babel.NodePath<Babel.types.Identifier>;

/** The places where a file's factories name a value that is declared outside them. */
function outerReferences({ path: program, code }: Babel.BabelFile): Reference[] {
  const references: Reference[] = [];
  if (code && !code.includes("mock")) return references;
  program.traverse({
    CallExpression(call) {
      const callee = call.get("callee");
      const [, factory] = call.get("arguments");
      if (!callee.isMemberExpression() || !callee.get("property").isIdentifier({ name: "mock" })) return;
      if (!factory?.isFunction()) return;
      factory.traverse({
        Identifier(identifier) {
          const binding = identifier.isReferenced() && identifier.scope.getBinding(identifier.node.name);
          const isInType = !!identifier.findParent((parent) => parent.isTSType());
          if (binding && !isInType && !binding.path.isDescendant(factory)) references.push(identifier);
        },
      });
    },
  });
  return references;
}

/** Runs `addGuards`, and then has the factories reach what they have come to name through functions that Jest allows. */
export function keepingMocksValid(types: typeof Babel.types, file: Babel.BabelFile, addGuards: () => void): void {
  const usersOwn = new Set(outerReferences(file).map(({ node }) => node.name));
  addGuards();
  const added = outerReferences(file).filter(({ node }) => !usersOwn.has(node.name));
  const getters = new Map<object, string>();
  for (const reference of added) {
    const { name } = reference.node;
    const binding = reference.scope.getBinding(name)!;
    const getter = cached(getters, binding, () => {
      const id = types.identifier(`mock${binding.scope.generateUid(name)}`);
      const body = types.blockStatement([types.returnStatement(types.identifier(name))]);
      binding.path.getStatementParent()!.insertAfter(types.functionDeclaration(id, [], body));
      return id.name;
    });
    reference.replaceWith(types.callExpression(types.identifier(getter), []));
  }
  if (added.length > 0) file.scope.crawl();
}
