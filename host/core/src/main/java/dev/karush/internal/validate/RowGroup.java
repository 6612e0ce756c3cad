package dev.karush.internal.validate;

/** The kinds of constraint rows, in the order in which models hold them. */
public enum RowGroup {
    LINEAR_INEQUALITIES("row ", " of A"),
    LINEAR_EQUALITIES("row ", " of Aeq"),
    LINEAR_RANGES("row ", ""),
    NONLINEAR_INEQUALITIES("c[", "]"),
    NONLINEAR_EQUALITIES("ceq[", "]"),
    NONLINEAR_RANGES("constraint ", ""),
    /** Rows that the host adds itself, for goals and for points of semi-infinite constraints. */
    DERIVED("row ", "");

    private final String prefix;
    private final String suffix;

    RowGroup(String prefix, String suffix) {
        this.prefix = prefix;
        this.suffix = suffix;
    }

    String rowName(int index) {
        return prefix + index + suffix;
    }

    boolean isLinear() {
        return this == LINEAR_INEQUALITIES || this == LINEAR_EQUALITIES || this == LINEAR_RANGES;
    }
}
