// The first phase: from a compiler's program to each file's contract.
import type ts from "typescript";
import { cached } from "../collections.js";
import type { Query } from "../compiler/checker.js";
import type { FileContract, FunctionContract, Reference, Signature } from "../contract/contract.js";
import { holdsRule } from "../contract/holds.js";
import type { Diagnostic, Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import { readAssertion } from "./assertions.js";
import type { Context } from "./context.js";
import { readMetadata, readRouteArguments } from "./decorators.js";
import { identifyForm, likelyForms, readForm, type FormUse } from "./forms.js";
import { readAccessor } from "./functions/accessors.js";
import { readAnnotations, typesIn, type Annotations } from "./functions/annotations.js";
import { withBody } from "./functions/body.js";
import { withDeclared } from "./functions/declared.js";
import { inheritedResults, withInherited } from "./functions/inherited.js";
import { hasWork, readSignature } from "./functions/signatures.js";
import { readTest } from "./functions/tested-functions.js";
import { readTool } from "./functions/tools.js";
import { processScopesOf } from "./layout.js";
import { readOwnImports } from "./own-imports.js";
import type { Source } from "./source.js";
import { opensType } from "./tags/comments.js";
import { readTypedValue } from "./typed-values.js";
import { readErrorMaker } from "./values/error-maker.js";

export interface FileReading {
  source: Source;
  contract: FileContract;
  /** The functions and overload signatures that may have something to guard. */
  signatures: Map<ts.FunctionLikeDeclaration, Signature>;
  diagnostics: Diagnostic[];
}

export function reporter({ path, text }: Source, diagnostics: Diagnostic[]): Report {
  return ({ start, end }, code, message) => {
    diagnostics.push({ file: path, source: text, start, end, code, message });
  };
}

/** How many containers deep the types of a batch are fetched ahead. */
const PREFETCHED_DEPTH = 2;

export class Reader {
  readonly annotations = new Map<ts.Node, Annotations>();
  /** A host that knows a file to have no guards has its functions skipped. */
  isUnguarded: (path: string) => boolean = () => false;
  private readonly forms = new Map<Source, FormUse[]>();
  private readonly readings = new Map<Source, FileReading>();

  constructor(
    readonly context: Context,
    readonly options: Options,
  ) {}

  /** Asks the checker about many files at once. Reading works without it, in more round trips. */
  prefetch(given: Source[]): void {
    const { context, options } = this;
    const { checker } = context;
    const sources = given.filter((source) => !this.forms.has(source));
    if (sources.length === 0) return;
    context.loadModules(sources);

    const functions = sources.flatMap((source) => context.scan(source).functions.map((node) => ({ source, node })));
    const annotations = checker.run(
      functions.map(({ source, node }) => readAnnotations(context, source, node, options.types === "all")),
    );
    const inherited = checker.run(functions.map(({ source, node }) => inheritedResults(context, source, node)));
    for (const [index, { source, node }] of functions.entries()) {
      const own = withInherited(context, annotations[index]!, inherited[index]!);
      this.annotations.set(node, withDeclared(context, source, node, own));
    }

    const identifyForms = (source: Source): Query<(FormUse | undefined)[]> =>
      checker.all(likelyForms(source, context.scan(source)).map((call) => identifyForm(context, source, call)));
    const uses = checker.run(sources.map(identifyForms)).map((found) => found.filter((use) => use !== undefined));
    for (const [index, source] of sources.entries()) this.forms.set(source, uses[index]!);

    const types = [...annotations.flatMap(typesIn), ...uses.flat().flatMap(({ type }) => type ?? [])];
    context.facts.load(types, PREFETCHED_DEPTH);
  }

  read(source: Source): FileReading {
    return cached(this.readings, source, () => this.readAnew(source));
  }

  /** The signature of any function of a file that has been prefetched. */
  signature(source: Source, node: ts.FunctionLikeDeclaration, report: Report = () => {}): Signature {
    return readSignature(this.context, source, node, this.annotations.get(node)!, this.options, report);
  }

  private readAnew(source: Source): FileReading {
    const { context, options } = this;
    this.prefetch([source]);
    const { functions: nodes, accessors: fields, module, header, imports, declared } = context.scan(source);
    const diagnostics: Diagnostic[] = [];
    const report = reporter(source, diagnostics);

    const signatures = new Map<ts.FunctionLikeDeclaration, Signature>();
    const functions: FunctionContract[] = [];
    for (const node of nodes.filter((one) => this.mayNeedGuards(one))) {
      // An overload has no body and gets no guard, so nothing is reported of it here.
      const signature = this.signature(source, node, node.body ? report : undefined);
      signatures.set(node, signature);
      if (node.body && hasWork(signature)) functions.push(withBody(source, node, signature, module === "esm"));
    }
    const accessors = fields.flatMap((node) => readAccessor(context, source, node, options, report) ?? []);
    const values = context.scan(source).typedPlaces.flatMap((node) => readTypedValue(context, source, node, options));
    const uses = this.forms.get(source)!;
    const forms = uses.flatMap((use) => readForm(context, source, use, report) ?? []);
    const tests = uses
      .filter(({ form }) => form === "testContract")
      .flatMap(({ call }) => readTest(context, source, call, options, report) ?? []);
    const tools = uses
      .filter(({ form }) => form === "toolOf")
      .flatMap(({ call }) => readTool(context, source, call, report) ?? []);
    const assertions = uses
      .filter(({ form }) => form === "assertThat")
      .flatMap(
        ({ call }) => readAssertion(context, source, call, this.signaturesAround(source, call), options, report) ?? [],
      );
    const decorated = source.shadow.isExcluded ? [] : [...context.scan(source).decorated];
    const routeArguments = (options.nest ? decorated : [])
      .filter((node) => source.is(node, "MethodDeclaration"))
      .flatMap((node) => readRouteArguments(context, source, node, this.signature(source, node)));
    const metadata = context.checker.emitsMetadata()
      ? decorated.flatMap((node) => readMetadata(context, source, node))
      : [];
    const throws = [functions, accessors, values, forms, assertions].some(({ length }) => length > 0);
    const contract = {
      text: source.text,
      module,
      header,
      imports,
      declared,
      functions,
      accessors,
      values,
      forms,
      tests,
      tools,
      routeArguments,
      metadata,
      assertions,
      ownImports: options.standalone ? readOwnImports(source, context.scan(source)) : [],
      errorMaker: throws ? this.errorMakerFor(source, report) : undefined,
      processScopes: options.mode === "development" && declared.has("process") ? processScopesOf(source) : [],
    };
    return { source, signatures, diagnostics, contract };
  }

  private signaturesAround(source: Source, node: ts.Node): Signature[] {
    const around = source.functionAround(node);
    return around ? [this.signature(source, around), ...this.signaturesAround(source, around)] : [];
  }

  private errorMakerFor(source: Source, report: Report): Reference | undefined {
    const { makeError } = this.options;
    const found = makeError === undefined ? undefined : readErrorMaker(this.context, source, makeError);
    if (!found || !("code" in found)) return found;
    report({ start: 0, end: 0 }, found.code, found.message);
    return undefined;
  }

  /** Most functions have no tag and no rule, and this is all the work that is done for them. */
  private mayNeedGuards(node: ts.FunctionLikeDeclaration): boolean {
    const annotations = this.annotations.get(node)!;
    if (annotations.hasTags || this.options.types === "all" || annotations.tags.some(opensType)) return true;
    const { shapes } = this.context;
    return typesIn(annotations).some((type) => holdsRule(shapes.read(type)) || shapes.isCut(shapes.read(type)));
  }
}
