package dev.karush.autodiff.internal;

import dev.karush.autodiff.BinaryOp;

/** The state of a program at one point: the value of each node and, on demand, the partial derivative on each edge. */
public final class Replay {
    /** Too small to show in a finite derivative, and large enough to survive a few products. */
    private static final double INFINITESIMAL = 1e-150;

    private final Program program;
    private final double[] value;
    private double[] partial = new double[0];
    private long moves;
    private long linearisedAt;

    public Replay(Program program) {
        this.program = program;
        value = new double[program.nodes];
        System.arraycopy(program.constants, 0, value, program.inputs, program.constants.length);
    }

    public void moveTo(double[] x) {
        byte[] code = program.code;
        int[] start = program.start;
        int[] operand = program.operand;
        double[] v = value;
        moves++;
        System.arraycopy(x, 0, v, 0, program.inputs);
        for (int node = program.firstOperation; node < code.length; node++) {
            int edge = start[node];
            double a = v[operand[edge]];
            v[node] = switch (code[node]) {
                case Opcode.SUM -> sum(a, edge, start[node + 1]);
                case Opcode.MULTIPLY -> a * v[operand[edge + 1]];
                case Opcode.SQUARE -> a * a;
                case Opcode.DIVIDE -> a / v[operand[edge + 1]];
                case Opcode.SELECT -> v[operand[a != 0 ? edge + 1 : edge + 2]];
                default -> byRule(code[node], a, edge);
            };
        }
    }

    /** Returns whether every output is finite. */
    public boolean copyOutputs(double[] out) {
        boolean finite = true;
        for (int i = 0; i < program.output.length; i++) {
            out[i] = value[program.output[i]];
            finite &= Double.isFinite(out[i]);
        }
        return finite;
    }

    public boolean guardsHold() {
        for (int guard : program.guard) {
            if (guard < 0 ? value[~guard] != 0 : value[guard] == 0) {
                return false;
            }
        }
        return true;
    }

    /** The derivative of each node in each of its operands, by edge. */
    public double[] partials() {
        if (moves == 0) {
            throw new IllegalStateException("call values before asking for derivatives");
        }
        if (linearisedAt != moves) {
            if (linearisedAt == 0) {
                partial = program.coefficient.clone();
            }
            linearisedAt = moves;
            if (!linearise()) {
                softenZeros();
            }
        }
        return partial;
    }

    /** The sign of a node's first operand less its second, if it has one. */
    double side(int node) {
        int edge = program.start[node];
        double second = program.start[node + 1] > edge + 1 ? value[program.operand[edge + 1]] : 0;
        return Math.signum(value[program.operand[edge]] - second);
    }

    /** Changes with every move, so that derived results can tell when they are stale. */
    long moves() {
        return moves;
    }

    /** The second derivative of a node in the operands of two of its edges. Needs the partials. */
    double curvature(int node, int firstEdge, int secondEdge) {
        byte code = program.code[node];
        if (code == Opcode.SQUARE) {
            return 2;
        }
        if (code == Opcode.MULTIPLY) {
            return 1;
        }
        int edge = program.start[node];
        double a = value[program.operand[edge]];
        if (Opcode.isUnary(code)) {
            return UnaryRules.curvature(Opcode.unary(code), a, value[node], partial[edge]);
        }
        double b = value[program.operand[edge + 1]];
        return BinaryRules.curvature(Opcode.binary(code), firstEdge + secondEdge - 2 * edge, a, b, value[node]);
    }

    private double sum(double first, int from, int to) {
        double[] coefficient = program.coefficient;
        int[] operand = program.operand;
        double sum = coefficient[from] * first;
        for (int edge = from + 1; edge < to; edge++) {
            sum += coefficient[edge] * value[operand[edge]];
        }
        return sum;
    }

    private double byRule(byte code, double a, int edge) {
        if (Opcode.isUnary(code)) {
            return UnaryRules.value(Opcode.unary(code), a);
        }
        double b = value[program.operand[edge + 1]];
        if (Opcode.isComparison(code)) {
            return Opcode.comparison(code).test(a, b) ? 1 : 0;
        }
        return BinaryRules.value(Opcode.binary(code), a, b);
    }

    /** Returns whether every partial derivative is finite. */
    private boolean linearise() {
        int[] nodes = program.slopedNode;
        int[] edges = program.slopedEdge;
        boolean finite = true;
        for (int k = 0; k < edges.length; k++) {
            double slope = slope(nodes[k], program.start[nodes[k]], edges[k]);
            partial[edges[k]] = slope;
            finite &= Double.isFinite(slope);
        }
        return finite;
    }

    private double slope(int node, int first, int edge) {
        byte code = program.code[node];
        int[] operand = program.operand;
        double a = value[operand[first]];
        return switch (code) {
            case Opcode.SQUARE -> 2 * a;
            case Opcode.MULTIPLY -> edge == first ? value[operand[first + 1]] : a;
            case Opcode.SELECT -> (a != 0) == (edge == first + 1) ? 1 : 0;
            default -> {
                if (Opcode.isUnary(code)) {
                    yield UnaryRules.slope(Opcode.unary(code), a, value[node]);
                }
                double b = value[operand[first + 1]];
                yield edge == first
                        ? BinaryRules.leftSlope(Opcode.binary(code), a, b, value[node])
                        : BinaryRules.rightSlope(Opcode.binary(code), a, b, value[node]);
            }
        };
    }

    /**
     * A slope that merely passes through zero must not cancel an infinite one, as an exact zero does in {@link Chain}:
     * cos(sqrt(x)) has slope -1/2 at 0, and a norm has none. Made infinitesimal, it leaves such entries non-finite.
     */
    private void softenZeros() {
        for (int node = program.firstOperation; node < program.nodes; node++) {
            byte code = program.code[node];
            boolean zerosAreExact = code == Opcode.SUM
                    || code == Opcode.SELECT
                    || code == Opcode.of(BinaryOp.MIN)
                    || code == Opcode.of(BinaryOp.MAX);
            for (int edge = program.start[node]; !zerosAreExact && edge < program.start[node + 1]; edge++) {
                if (program.carries[edge] && partial[edge] == 0) {
                    partial[edge] = INFINITESIMAL;
                }
            }
        }
    }
}
