// What comments and aliases say of a type. No guard depends on it; it goes into a JSON Schema.
// A shape has these, so they take its type as a parameter and import nothing.

/** What the text of a `@default` or an `@example` may mean, likeliest first: `5` is a number, or else text. */
export type Readings = unknown[];

/** What one doc comment says. */
export interface Notes {
  title?: string;
  description?: string;
  default?: Readings;
  examples?: Readings[];
  deprecated?: true;
  readOnly?: true;
  writeOnly?: true;
}

/** One of the types that an annotation is written with: `Country | City[]` has two. */
export interface WrittenType<Shape> {
  /** The type as it was read. */
  shape: Shape;
  /** The alias, enum or generic interface that it names. The checker forgets most aliases. */
  alias?: {
    name: string | undefined;
    /** Text that tells it from another of the same name. */
    id: string;
    notes: Notes;
    /** What it stands for. */
    target(): WrittenType<Shape>[];
  };
  /** What its elements or its values are written with or, for a tuple, the element at an index. */
  part(index: number): WrittenType<Shape>[];
}

/** What is written at a property, a parameter or a result. */
export interface PlaceDocs<Shape> {
  notes: Notes;
  types: WrittenType<Shape>[];
}

/** What the declaration of an object type says. A generic one has no name, since that would stand for many types. */
export interface DeclaredDocs {
  name: string | undefined;
  notes: Notes;
}
