// usage: karush run bench/claims.js [SEED]
// Solves problems of known minimum in awkward units and forms, by every minimiser, traced and not, and counts the claims.
let state = Number(scriptArgs[0] ?? 1) * 104729 + 1;
/**
 * @typedef {(x: number[]) => number[]} Vector
 * @typedef {{f: (x: number[]) => number, c?: Vector, ceq?: Vector, lb?: number, ub?: number, x0: number[], least?: number}} Stated
 * @typedef {{f: (x: number[]) => number, c: Vector, ceq: Vector, lb: number[], ub: number[], x0: number[], least: number,
 *   free: boolean, plain: Vector, allowed: number}} Posed
 */

function uniform() {
  state = (state * 16807) % 2147483647;
  return state / 2147483647;
}

/** @type {(least: number, most: number) => number} */
const decades = (least, most) => 10 ** (least + (most - least) * uniform());
/** @param {number[]} terms */
const sum = (terms) => terms.reduce((total, term) => total + term, 0);
const { abs, cosh, exp, log } = Math;

/** @type {Stated[]} */
const STATED = [
  { f: ([x, y]) => (1.5 - x + x * y) ** 2 + (2.25 - x + x * y * y) ** 2 + (2.625 - x + x * y ** 3) ** 2, x0: [1, 0.8] },
  {
    f: ([a, b, c, d]) =>
      100 * (b - a * a) ** 2 +
      (1 - a) ** 2 +
      90 * (d - c * c) ** 2 +
      (1 - c) ** 2 +
      10.1 * ((b - 1) ** 2 + (d - 1) ** 2) +
      19.8 * (b - 1) * (d - 1),
    x0: [-3, -1, -3, -1],
  },
  { f: ([x, y, z]) => (x - 1) ** 2 + 2 * (y + 2) ** 2 + (z - x * y) ** 2 + cosh(x - 1), x0: [0, 0, 0], least: 1 },
  { f: ([x, y]) => abs(x - 1) + 2 * abs(x + y) + 0.1 * y * y, x0: [3, 2], least: 0.1 },
  { f: ([x, y]) => log(exp(x + 3 * y) + exp(x - 3 * y) + exp(-x)), x0: [-1, 1], least: 1.5 * log(2) },
  { f: ([x, y]) => x * x + (y * y - 1) ** 2, x0: [1, 0] },
  {
    f: (x) => sum(x.map((v, i) => (i + 1) * (v - 1) ** 2 + (i > 0 ? (v - x[i - 1]) ** 4 : 0))),
    x0: [3, 4, 3, 4, 3, 4, 3, 4, 3, 4],
  },
  {
    f: ([a, b, c, d]) => a * d * (a + b + c) + c,
    c: ([a, b, c, d]) => [25 - a * b * c * d],
    ceq: (x) => [sum(x.map((v) => v * v)) - 40],
    lb: 1,
    ub: 5,
    x0: [1, 5, 5, 1],
    least: 17.0140173,
  },
  {
    f: ([a, b, c, d]) => a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d,
    c: ([a, b, c, d]) => [
      a * a + b * b + c * c + d * d + a - b + c - d - 8,
      a * a + 2 * b * b + c * c + 2 * d * d - a - d - 10,
      2 * a * a + b * b + c * c + 2 * a - b - d - 5,
    ],
    x0: [0, 0, 0, 0],
    least: -44,
  },
  { f: ([x]) => (1 - x) ** 2, ceq: ([x, y]) => [10 * (y - x * x)], x0: [-1.2, 1] },
  {
    f: ([x, y]) => -3 * x - 5 * y,
    c: ([x, y]) => [x - 4, 2 * y - 12, 3 * x + 2 * y - 18],
    lb: 0,
    x0: [1, 1],
    least: -36,
  },
  {
    f: ([x, y, z]) => -x * y * z,
    c: ([x, y, z]) => [x + 2 * y + 2 * z - 7.2],
    lb: 0,
    ub: 4.2,
    x0: [1, 1, 1],
    least: -3.456,
  },
];
/** @type {Posed[]} */
const PROBLEMS = STATED.map(({ f, c, ceq, lb, ub, x0, least = 0 }) => ({
  f,
  x0,
  least,
  c: c ?? (() => []),
  ceq: ceq ?? (() => []),
  lb: x0.map(() => lb ?? -Infinity),
  ub: x0.map(() => ub ?? Infinity),
  free: !c && !ceq,
  plain: (x) => x,
  allowed: 1e-3,
}));

/** @type {(p: Posed, map: Vector) => Posed} */
const through = (p, map) => ({
  ...p,
  f: (x) => p.f(map(x)),
  c: (x) => p.c(map(x)),
  ceq: (x) => p.ceq(map(x)),
  plain: (x) => p.plain(map(x)),
});

/** The same problem in x = size (origin + u). @param {Posed} p @param {() => number} size @param {() => number} origin */
function remeasured(p, size, origin) {
  const units = p.x0.map(() => [size(), origin()]);
  /** @type {Vector} */
  const toU = (x) => x.map((v, j) => v / units[j][0] - units[j][1]);
  /** @type {Vector} */
  const toX = (u) => u.map((v, j) => units[j][0] * (units[j][1] + v));
  return { ...through(p, toU), lb: toX(p.lb), ub: toX(p.ub), x0: toX(p.x0) };
}

/** With a slack in front, which eases the inequalities at a price. @param {Posed} p @param {number} price @returns {Posed} */
function priced(p, price) {
  const inner = through(p, (x) => x.slice(1));
  const limits = { lb: [0, ...p.lb], ub: [Infinity, ...p.ub], x0: [1, ...p.x0], free: false };
  return { ...inner, ...limits, f: (x) => inner.f(x) + price * x[0], c: (x) => inner.c(x).map((v) => v - x[0]) };
}

/** @type {(p: Posed, factor: number, constant?: number) => Posed} */
const objectiveTimes = (p, factor, constant = 0) => ({ ...p, f: (x) => factor * (constant + p.f(x)) });
/** @type {(p: Posed, factor: number) => Posed} */
const rowsTimes = (p, factor) => ({
  ...p,
  c: (x) => p.c(x).map((v) => factor * v),
  ceq: (x) => p.ceq(x).map((v) => factor * v),
});
/** @param {Posed} p */
const inUnits = (p) =>
  remeasured(
    p,
    () => decades(-9, 9),
    () => 0,
  );

/** @type {Record<string, (p: Posed) => Posed>} */
const FORMS = {
  "as stated": (p) => p,
  "units of variables": inUnits,
  origins: (p) =>
    remeasured(
      p,
      () => 1,
      () => decades(3, 9),
    ),
  "units and origins": (p) =>
    remeasured(
      p,
      () => decades(-6, 6),
      () => decades(1, 5),
    ),
  "units of the objective": (p) => objectiveTimes(p, decades(-12, 12)),
  "a constant in the objective": (p) => objectiveTimes(p, decades(-9, 6), decades(1, 6)),
  "units of constraints": (p) => rowsTimes(p, decades(-9, 6)),
  "all units at once": (p) => rowsTimes(objectiveTimes(inUnits(p), decades(-12, 12)), decades(-9, 0)),
  "a priced slack": (p) => priced(p, decades(5, 9)),
  noise: (p) => ({ ...p, f: (x) => p.f(x) + 2e-4 * (uniform() - 0.5), allowed: 0.05 }),
  rounding: (p) => ({ ...p, f: (x) => Math.round(1e5 * p.f(x)) / 1e5, allowed: 0.05 }),
};

/** @param {Posed} posed */
function solves({ f, c, ceq, lb, ub, x0, free }) {
  const quiet = { Display: "off", MaxTime: 5 };
  const region = { x0, lb, ub, nonlcon: (/** @type {number[]} */ x) => ({ c: c(x), ceq: ceq(x) }) };
  const withDerivatives = [quiet, { ...quiet, AutoDiff: "off" }].flatMap((options) => [
    fmincon({ objective: f, ...region, options }),
    fmincon({ objective: f, ...region, options: { ...options, Algorithm: "sqp" } }),
    fminimax({ objective: (x) => [f(x)], ...region, options }),
    ...(free ? [fminunc(f, x0, options)] : []),
  ]);
  return [...withDerivatives, ...(free ? [fminsearch(f, x0, quiet)] : [])];
}

/** @param {Posed} problem @param {Posed} posed @param {{x: number[], exitflag: number}} result */
function verdict(problem, posed, { x, exitflag }) {
  if (exitflag <= 0) return exitflag === -3 ? "false" : "unsolved";
  const u = posed.plain(x);
  const excess = (problem.f(u) - problem.least) / Math.max(1, abs(problem.least));
  return Math.max(excess / posed.allowed, 1e3 * Math.max(...problem.c(u), ...problem.ceq(u).map(abs))) <= 1
    ? "right"
    : "false";
}

const total = { right: 0, unsolved: 0, false: 0 };
for (const [name, form] of Object.entries(FORMS)) {
  const counts = { right: 0, unsolved: 0, false: 0 };
  for (const problem of [...PROBLEMS, ...PROBLEMS]) {
    const posed = form(problem);
    for (const found of solves(posed).map((result) => verdict(problem, posed, result))) {
      counts[found]++;
      total[found]++;
    }
  }
  console.log(name, counts);
}
console.log("in all", total);
