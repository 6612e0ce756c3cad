// What the files of this folder share with each other and with the host.

// Operands are numbers or tracing numbers, whose overloaded operators TypeScript cannot describe.
type Unary = (a: any) => any;
type Binary = (a: any, b: any) => any;
type Variadic = (...values: any[]) => any;

/** The runtime's operator overloading. */
declare function Operators(table: object, ...mixed: object[]): new () => object;
declare const console: object;

interface Host {
  /** The toolbox's functions, separated by spaces. */
  functions: string;
  /** The operations of a tape in the order of their codes, separated by spaces. */
  operations: string;
  call(name: string, positional: unknown[], keywords: null): unknown;
}

interface Recording {
  /** Answers with the outcome of a closing comparison, or with null once the host has given the trace up. */
  feed(operations: number[]): boolean | null;
  value(node: number): number;
  refuse(reason: string): void;
}

interface Tracing {
  unary(operation: string, plainly: Unary): Unary;
  binary(operation: string, plainly: Binary): Binary;
  comparison(operation: string, plainly: Binary): Binary;
  isLive(value: unknown): boolean;
  isTraced(value: unknown): boolean;
  isActive(): boolean;
  plain(value: unknown): any;
  abandon(reason: string): void;
  begin(
    feed: Recording["feed"],
    value: Recording["value"],
    refuse: Recording["refuse"],
    count: number,
    pause: number,
  ): unknown[];
  end(result: unknown): unknown;
}

interface Triplets {
  i: number[];
  j: number[];
  v: number[];
  m: number;
  n: number;
}

interface Bridge {
  none: null;
  list: Variadic;
  /** A function that makes objects with these fields from their values. */
  maker(kind: "record" | "table" | "result" | "sparse", notUnpacked: string, ...names: string[]): Variadic;
  fail(message: string): never;
  /** The number or array that an unusual value stands for. */
  plain(value: unknown): any;
  isTraced(value: unknown): boolean;
  isRecord(value: unknown): boolean;
  watch(value: unknown, name: string): unknown;
  enterScript(path: string, folder: string | null, values: string[]): void;
  defineExit(): void;
}
