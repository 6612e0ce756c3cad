package dev.karush.script.internal.guest;

import static dev.karush.script.internal.guest.Operations.LEFT_CONSTANT;
import static dev.karush.script.internal.guest.Operations.RIGHT_CONSTANT;

import dev.karush.autodiff.BinaryOp;
import dev.karush.autodiff.Comparison;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.TapeBuilder;
import dev.karush.autodiff.UnaryOp;
import java.util.Arrays;
import java.util.Locale;

/** The operations of one call of a function. The inputs are the first nodes, and each operation makes the next one. */
final class Recording {
    private final int inputs;
    private short[] codes = new short[64];
    private double[] lefts = new double[64];
    private double[] rights = new double[64];
    private int count;

    Recording(int inputs) {
        this.inputs = inputs;
    }

    int nodes() {
        return inputs + count;
    }

    /** Takes triples of code, left operand and right operand. */
    void append(double[] triples) {
        int needed = count + triples.length / 3;
        if (needed > codes.length) {
            int capacity = Math.max(needed, count + count / 2);
            codes = Arrays.copyOf(codes, capacity);
            lefts = Arrays.copyOf(lefts, capacity);
            rights = Arrays.copyOf(rights, capacity);
        }
        for (int k = 0; count < needed; k += 3, count++) {
            codes[count] = (short) triples[k];
            lefts[count] = triples[k + 1];
            rights[count] = triples[k + 2];
        }
    }

    boolean isComparison(int node) {
        return node >= inputs && Operations.of(codes[node - inputs]) instanceof Comparison;
    }

    /** The first abs, max, min or comparison that is on opposite sides at the two points, or -1. */
    int kinkBetween(double[] from, double[] to) {
        Values first = at(from);
        Values second = at(to);
        for (int node = inputs; node < nodes(); node++) {
            Enum<?> operation = Operations.of(codes[node - inputs]);
            boolean kink = operation == UnaryOp.ABS || operation == BinaryOp.MAX || operation == BinaryOp.MIN;
            if ((kink || isComparison(node)) && first.side(node) * second.side(node) < 0) {
                return node;
            }
        }
        return -1;
    }

    String kinkName(int node) {
        return isComparison(node)
                ? "comparison"
                : Operations.of(codes[node - inputs]).name().toLowerCase(Locale.ROOT);
    }

    Values at(double[] x) {
        return new Values(x);
    }

    /** The tape of these nodes, which holds wherever every comparison comes out as it does in the given values. */
    Tape toTape(Values recorded, int[] outputs) {
        var builder = new TapeBuilder(inputs);
        int[] handles = new int[nodes()];
        for (int i = 0; i < inputs; i++) {
            handles[i] = builder.input(i);
        }
        for (int k = 0; k < count; k++) {
            Enum<?> operation = Operations.of(codes[k]);
            boolean ofTwo = operation instanceof BinaryOp || operation instanceof Comparison;
            boolean leftIsNode = operation instanceof UnaryOp || (ofTwo && (codes[k] & LEFT_CONSTANT) == 0);
            int handle = leftIsNode ? handles[(int) lefts[k]] : builder.constant(lefts[k]);
            if (operation instanceof UnaryOp unary) {
                handle = builder.unary(unary, handle);
            } else if (ofTwo) {
                int right = (codes[k] & RIGHT_CONSTANT) == 0 ? handles[(int) rights[k]] : builder.constant(rights[k]);
                if (operation instanceof Comparison comparison) {
                    handle = builder.compare(comparison, handle, right);
                    builder.guard(handle, recorded.of(inputs + k) != 0);
                } else {
                    handle = builder.binary((BinaryOp) operation, handle, right);
                }
            }
            handles[inputs + k] = handle;
        }
        int[] results = new int[outputs.length];
        Arrays.setAll(results, i -> handles[outputs[i]]);
        return builder.build(results);
    }

    /** The values of the nodes at one point, worked out only as far as they are asked for. */
    final class Values {
        private double[] values;
        private int known = inputs;

        private Values(double[] x) {
            values = x.clone();
        }

        double of(int node) {
            if (node >= values.length) {
                values = Arrays.copyOf(values, inputs + codes.length);
            }
            for (; known <= node; known++) {
                values[known] = evaluate(known - inputs);
            }
            return values[node];
        }

        /** The sign of an operation's first operand less its second, if it has one. */
        private double side(int node) {
            of(node);
            int k = node - inputs;
            return Math.signum(Operations.of(codes[k]) instanceof UnaryOp ? left(k) : left(k) - right(k));
        }

        private double evaluate(int k) {
            Enum<?> operation = Operations.of(codes[k]);
            if (operation instanceof BinaryOp binary) {
                return binary.apply(left(k), right(k));
            }
            if (operation instanceof UnaryOp unary) {
                return unary.apply(left(k));
            }
            if (operation instanceof Comparison comparison) {
                return comparison.test(left(k), right(k)) ? 1 : 0;
            }
            return lefts[k];
        }

        private double left(int k) {
            return (codes[k] & LEFT_CONSTANT) != 0 ? lefts[k] : values[(int) lefts[k]];
        }

        private double right(int k) {
            return (codes[k] & RIGHT_CONSTANT) != 0 ? rights[k] : values[(int) rights[k]];
        }
    }
}
