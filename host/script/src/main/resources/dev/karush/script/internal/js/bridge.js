// Defines the toolbox's globals, and returns what the host needs to make and read JavaScript values.
/** @param {Host} host @param {Tracing | null} tracing @returns {Bridge} */
(host, tracing) => {
  class KarushError extends Error {}
  KarushError.prototype.name = "KarushError";

  /** Unpacks in the order of its fields, but for those that go by name alone. */
  class Result {
    #byNameAlone;

    /** @param {string[]} byNameAlone */
    constructor(byNameAlone) {
      this.#byNameAlone = byNameAlone;
    }

    [Symbol.iterator]() {
      const unpacked = Object.entries(this).filter(([name]) => !this.#byNameAlone.includes(name));
      return unpacked.map(([, value]) => value).values();
    }
  }

  /** Finds a name that is written in another letter case. */
  class Table {}
  Object.setPrototypeOf(
    Table.prototype,
    new Proxy(
      {},
      {
        get(plain, name, table) {
          if (typeof name !== "string" || name in plain) return Reflect.get(plain, name, table);
          const alike = Object.keys(table).filter((key) => key.toLowerCase() === name.toLowerCase());
          return alike.length === 1 ? table[alike[0]] : undefined;
        },
      },
    ),
  );

  class SparseMatrix {
    /** @this {Triplets} */
    toArray() {
      const rows = Array.from({ length: this.m }, () => new Array(this.n).fill(0));
      for (let k = 0; k < this.v.length; k++) rows[this.i[k]][this.j[k]] += this.v[k];
      return rows;
    }
  }

  /** @param {any} target @param {string[]} names @param {unknown[]} values */
  function fill(target, names, values) {
    for (let k = 0; k < names.length; k++) {
      if (names[k] !== "__proto__") target[names[k]] = values[k];
      else Object.defineProperty(target, names[k], { value: values[k], enumerable: true, writable: true });
    }
    return target;
  }

  /** A view that throws where JavaScript would read `undefined` and go on to compute NaN. @type {Bridge["watch"]} */
  function watch(value, name) {
    const isNumber = typeof value === "number";
    return new Proxy(Object(value), {
      get(target, key) {
        if (isNumber && key === Symbol.toPrimitive) return () => value;
        const item = target[key];
        if (typeof key === "symbol" || key === "toJSON") return item;
        const place = Array.isArray(target) || isNumber ? `${name}[${key}]` : `${name}.${key}`;
        if (item === undefined) throw new RangeError(`${place} does not exist: ${name} ${contentOf(value)}`);
        if (typeof item === "function" && isNumber) return item.bind(value);
        return typeof item === "object" ? watch(item, place) : item;
      },
    });
  }

  /** @param {any} value */
  function contentOf(value) {
    if (typeof value === "number") return "is one number, as the start point is";
    if (Array.isArray(value)) return `has ${value.length} ${value.length === 1 ? "entry" : "entries"}, counted from 0`;
    return `holds ${Object.keys(value).join(", ")}`;
  }

  for (const name of host.functions.split(" ")) {
    const run = (/** @type {unknown[]} */ ...values) => host.call(name, values, null);
    Reflect.set(globalThis, name, Object.defineProperty(run, "name", { value: name }));
  }
  Reflect.set(globalThis, "KarushError", KarushError);

  return {
    none: null,
    list: (...items) => items,
    maker(kind, notUnpacked, ...names) {
      const byNameAlone = notUnpacked.split(" ");
      if (kind === "result") return (...values) => fill(new Result(byNameAlone), names, values);
      const Kind = { record: Object, table: Table, sparse: SparseMatrix }[kind];
      return (...values) => fill(new Kind(), names, values);
    },
    fail(message) {
      throw new KarushError(message);
    },
    plain(original) {
      const value = tracing === null ? original : tracing.plain(original);
      if (value instanceof Number) return value.valueOf();
      const isCollection = value instanceof Object && Symbol.iterator in value;
      return isCollection && !(value instanceof Result || value instanceof Map) ? Array.from(value) : value;
    },
    isTraced: (value) => tracing?.isTraced(value) ?? false,
    isRecord: (value) =>
      [null, Object.prototype, Table.prototype, Result.prototype, SparseMatrix.prototype].includes(
        Object.getPrototypeOf(value),
      ) && !Object.values(Object(value)).some((field) => typeof field === "function"),
    watch,
    enterScript: (_path, _folder, values) => Reflect.set(globalThis, "scriptArgs", values),
    defineExit: () => Reflect.set(globalThis, "exit", Reflect.get(globalThis, "quit")),
  };
};
