// Tracing numbers. Each operation appends (code, a, b) to a flat array, which the host takes in bulk. The guest
// computes no values: the host works them out when a comparison, or a number that outlived its trace, asks for one.
/** @param {Host} host @returns {Tracing} */
(host) => {
  const RIGHT_CONSTANT = 1;
  const LEFT_CONSTANT = 2;
  const BATCH = 16384;
  const AS_NUMBER = "needs a variable as a plain number";
  const AS_TEXT = "turns a variable into text";

  const names = host.operations.split(" ");
  /** @param {string} name */
  const codeOf = (name) => 4 * names.indexOf(name);
  const CONSTANT = codeOf("CONSTANT");

  /** @type {Recording | null} */
  let live = null;
  /** @type {number[]} */
  let pending = [];
  let nextNode = 0;
  let batchEnd = 0;

  /** Hands the pending operations over. The answer is the outcome of the last one, if that is a comparison. */
  function flush() {
    const batch = pending;
    pending = [];
    batchEnd = nextNode + BATCH;
    const outcome = live?.feed(batch);
    if (outcome === null) live = null;
    return outcome;
  }

  /** @param {number} code @param {number} a @param {number} b */
  function record(code, a, b) {
    pending.push(code, a, b);
    const result = new Traced(/** @type {Recording} */ (live), nextNode++);
    if (nextNode > batchEnd) flush();
    return result;
  }

  /** Spoils the trace. The function runs on with plain numbers, so that it leaves no state half updated. */
  function abandon(/** @type {string} */ reason) {
    flush();
    live?.refuse(reason);
    live = null;
  }

  /** @param {any} value @returns {value is Traced} */
  const isLive = (value) => value instanceof Traced && value.recording === live;

  /** @param {Traced} number @param {string} reason */
  function numberOf(number, reason) {
    if (number.recording === live) abandon(reason);
    return number.recording.value(number.node);
  }

  /** @param {any} value */
  const plain = (value) => (value instanceof Traced ? numberOf(value, AS_NUMBER) : value);

  /** @type {Tracing["unary"]} */
  function unary(name, plainly) {
    const code = codeOf(name);
    return (a) => (live !== null && a?.recording === live ? record(code, a.node, 0) : plainly(a));
  }

  /** @type {Tracing["binary"]} */
  function binary(name, plainly) {
    const code = codeOf(name);
    return (a, b) => {
      if (live !== null) {
        if (a?.recording === live) {
          return b?.recording === live
            ? record(code, a.node, b.node)
            : record(code + RIGHT_CONSTANT, a.node, Number(b));
        }
        if (b?.recording === live) return record(code + LEFT_CONSTANT, Number(a), b.node);
      }
      return plainly(plain(a), plain(b));
    };
  }

  /** @type {Tracing["comparison"]} */
  function comparison(name, plainly) {
    const emit = binary(name, plainly);
    return (a, b) => {
      const outcome = emit(a, b);
      return typeof outcome === "boolean" ? outcome : (flush() ?? plain(outcome) !== 0);
    };
  }

  const add = binary("ADD", (a, b) => a + b);
  /** @param {(a: any, b: any) => number} plainly @returns {Binary} */
  const onPlainNumbers = (plainly) => (a, b) => plainly(plain(a), plain(b));
  const binaryOperators = {
    "+": add,
    "-": binary("SUBTRACT", (a, b) => a - b),
    "*": binary("MULTIPLY", (a, b) => a * b),
    "/": binary("DIVIDE", (a, b) => a / b),
    "%": binary("REMAINDER", (a, b) => a % b),
    "**": binary("POW", (a, b) => a ** b),
    "<": comparison("LESS", (a, b) => a < b),
    "==": comparison("EQUAL", (a, b) => Number(a) === Number(b)),
    "&": onPlainNumbers((a, b) => a & b),
    "|": onPlainNumbers((a, b) => a | b),
    "^": onPlainNumbers((a, b) => a ^ b),
    "<<": onPlainNumbers((a, b) => a << b),
    ">>": onPlainNumbers((a, b) => a >> b),
    ">>>": onPlainNumbers((a, b) => a >>> b),
  };
  /** @type {Record<string, Unary>} */
  const unaryOperators = {
    pos: (a) => (isLive(a) ? a : plain(a)),
    neg: unary("NEGATE", (a) => -plain(a)),
    "++": (a) => add(a, 1),
    "--": (a) => add(a, -1),
    "~": (a) => ~plain(a),
  };
  const mixedOperators = [
    { left: Number, ...binaryOperators },
    { right: Number, ...binaryOperators },
  ];

  class Traced extends Operators({ ...binaryOperators, ...unaryOperators }, ...mixedOperators) {
    /** @param {Recording} recording @param {number} node */
    constructor(recording, node) {
      super();
      this.recording = recording;
      this.node = node;
    }

    /** @param {string} hint */
    [Symbol.toPrimitive](hint) {
      return numberOf(this, hint === "string" ? AS_TEXT : AS_NUMBER);
    }

    valueOf() {
      return numberOf(this, AS_NUMBER);
    }

    toJSON() {
      return numberOf(this, AS_TEXT);
    }
  }
  for (const name of ["toString", "toFixed", "toPrecision", "toExponential", "toLocaleString"]) {
    /** @this {Traced} @param {unknown[]} details */
    const format = function (...details) {
      return Reflect.get(Number.prototype, name).apply(numberOf(this, AS_TEXT), details);
    };
    Object.defineProperty(Traced.prototype, name, { value: format });
  }

  /** The same structure, with the node of each number in its place. @param {any} value @returns {unknown} */
  function nodesOf(value) {
    if (isLive(value)) return value.node;
    if (typeof value === "number" || value instanceof Traced) return record(CONSTANT, plain(value), 0).node;
    if (typeof value !== "object" || value === null) return value;
    if (Symbol.iterator in value && !(value instanceof Map)) return Array.from(value, nodesOf);
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    return Object.fromEntries(entries.map(([key, item]) => [key, nodesOf(item)]));
  }

  return {
    unary,
    binary,
    comparison,
    isLive,
    isTraced: (value) => value instanceof Traced,
    isActive: () => live !== null,
    plain,
    abandon,
    begin(feed, value, refuse, count, pause) {
      const recording = { feed, value, refuse };
      live = recording;
      pending = [];
      nextNode = count;
      batchEnd = pause < 0 ? count + BATCH : pause;
      const inputs = [];
      for (let node = 0; node < count; node++) inputs.push(new Traced(recording, node));
      return inputs;
    },
    end(result) {
      try {
        return live === null ? null : nodesOf(result);
      } finally {
        flush();
        live = null;
      }
    },
  };
};
