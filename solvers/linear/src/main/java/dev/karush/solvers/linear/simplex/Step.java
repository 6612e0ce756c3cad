package dev.karush.solvers.linear.simplex;

/** The outcome of one attempt at a primal or dual simplex iteration. */
enum Step {
    TAKEN,
    NEEDS_REFACTORISATION,
    NO_LEAVING_ROW,
    NO_ENTERING_COLUMN
}
