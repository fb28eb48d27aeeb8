// A node's place in its file, and the names that it can see there.
import type {Node} from '@babel/types';

export interface Path<T extends Node = Node> {
  node: T;
  parent: Node;
  parentPath: Path | undefined;
  /** The parent's field that holds the node, or its index in the list `listKey`. */
  key: string | number;
  listKey: string | undefined;
  /** For a function, a class or a block, this is the scope that it opens. */
  scope: Scope;
}

export interface Binding {
  kind: 'import' | 'param' | 'var' | 'other';
  scope: Scope;
  /** The first declarator, specifier, function or class that declares it. For a parameter, its name. */
  path: Path;
  /** Later declarations of the same name. */
  repeats: Path[];
  /** Whether it gets a value only once. */
  constant: boolean;
  /** Where code that runs uses it, in source order. */
  references: Path[];
}

export class Scope {
  readonly parent: Scope | undefined;
  readonly node: Node;
  /** The scope that a `var` written here belongs to. */
  readonly varScope: Scope;
  readonly bindings = new Map<string, Binding>();

  constructor(node: Node, parent?: Scope, holdsVars = false) {
    this.node = node;
    this.parent = parent;
    this.varScope = holdsVars || !parent ? this : parent.varScope;
  }

  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }
}

/** The nearest path around `path` whose node passes a test. */
export function findAround(path: Path, test: (node: Node) => boolean): Path | undefined {
  let around = path.parentPath;
  while (around && !test(around.node)) around = around.parentPath;
  return around;
}
