package dev.karush.autodiff.internal;

import dev.karush.autodiff.BinaryOp;
import dev.karush.autodiff.Epigraph;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.TapeBuilder;
import dev.karush.autodiff.UnaryOp;
import java.util.Arrays;
import java.util.Optional;

/**
 * Replaces max(a, b) by a variable t with a &lt;= t and b &lt;= t, and likewise for abs and min (Boyd, Vandenberghe 2004,
 * section 4.1.3). That is exact if a smaller t is never worse, which a reverse sweep of monotonicity shows.
 */
public final class EpigraphBuilder {
    /** Bits that say which way the outputs press a node. One that is pressed both ways cannot be replaced. */
    private static final byte DOWN = 1;

    private static final byte UP = 2;
    private static final byte BOTH = DOWN | UP;

    private final Program program;
    private final byte[] pressure;

    /** How often each node is read, counted up to two. */
    private final byte[] uses;

    /** A kink that only a replaced one of its own kind reads, as in max(max(a, b), c). It shares that one's variable. */
    private final boolean[] merged;

    private final IntList replaced = new IntList();

    private EpigraphBuilder(Program program, int[] senses) {
        this.program = program;
        pressure = new byte[program.nodes];
        uses = new byte[program.nodes];
        merged = new boolean[program.nodes];
        for (int i = 0; i < program.output.length; i++) {
            press(program.output[i], senses[i] < 0 ? DOWN : senses[i] > 0 ? UP : BOTH);
        }
        for (int node = program.nodes - 1; node >= program.firstOperation; node--) {
            for (int edge = program.start[node]; pressure[node] != 0 && edge < program.start[node + 1]; edge++) {
                press(program.operand[edge], passedOn(node, edge));
            }
        }
        for (int node = program.nodes - 1; node >= program.firstOperation; node--) {
            if (isReplaceable(node)) {
                replace(node);
            }
        }
    }

    /** See {@link Tape#epigraph}. */
    public static Optional<Epigraph> of(Program program, int[] senses) {
        if (program.hasGuards() || !program.hasKinks()) {
            return Optional.empty();
        }
        var builder = new EpigraphBuilder(program, senses);
        return builder.replaced.size() == 0
                ? Optional.empty()
                : Optional.of(new Epigraph(builder.split(), builder.kinks()));
    }

    private void press(int node, byte how) {
        pressure[node] |= how;
        uses[node] = (byte) Math.min(2, uses[node] + 1);
    }

    private byte passedOn(int node, int edge) {
        byte code = program.code[node];
        int first = program.start[node];
        double slope = 0;
        if (code == Opcode.SUM) {
            slope = program.coefficient[edge];
        } else if (code == Opcode.DIVIDE && program.code[program.operand[first + 1]] == Opcode.CONSTANT) {
            slope = program.constants[program.operand[first + 1] - program.inputs];
        } else if (code == Kinks.MAX || code == Kinks.MIN || isIncreasing(code)) {
            slope = 1;
        }
        byte own = pressure[node];
        return slope == 0 || own == BOTH ? BOTH : slope > 0 ? own : (byte) (BOTH - own);
    }

    private static boolean isIncreasing(byte code) {
        return Opcode.isUnary(code)
                && switch (Opcode.unary(code)) {
                    case EXP, EXP2, EXPM1, LOG, LOG2, LOG10, LOG1P -> true;
                    default -> false;
                };
    }

    private boolean isReplaceable(int node) {
        byte code = program.code[node];
        return Kinks.isKink(code) && pressure[node] == (code == Kinks.MIN ? UP : DOWN);
    }

    private void replace(int node) {
        if (!merged[node]) {
            replaced.add(node);
        }
        for (int edge = program.start[node]; edge < program.start[node + 1]; edge++) {
            int read = program.operand[edge];
            boolean sameKind = (program.code[read] == Kinks.MIN) == (program.code[node] == Kinks.MIN);
            merged[read] = uses[read] == 1 && isReplaceable(read) && sameKind;
        }
    }

    private Tape kinks() {
        var builder = new TapeBuilder(program.inputs);
        int[] handles = copy(builder, new int[0]);
        return builder.build(
                Arrays.stream(replaced.toArray()).map(node -> handles[node]).toArray());
    }

    private Tape split() {
        var builder = new TapeBuilder(program.inputs + replaced.size());
        int[] handles = copy(builder, replaced.toArray());
        var outputs = new IntList();
        for (int node : program.output) {
            outputs.add(handles[node]);
        }
        var pending = new IntList();
        for (int kink : replaced.toArray()) {
            pending.add(kink);
            while (pending.size() > 0) {
                addPieces(builder, handles, pending.pop(), handles[kink], pending, outputs);
            }
        }
        return builder.build(outputs.toArray());
    }

    private void addPieces(TapeBuilder builder, int[] handles, int node, int bound, IntList pending, IntList outputs) {
        for (int edge = program.start[node]; edge < program.start[node + 1]; edge++) {
            int piece = handles[program.operand[edge]];
            if (merged[program.operand[edge]]) {
                pending.add(program.operand[edge]);
            } else if (program.code[node] == Kinks.MIN) {
                outputs.add(builder.binary(BinaryOp.SUBTRACT, bound, piece));
            } else {
                outputs.add(builder.binary(BinaryOp.SUBTRACT, piece, bound));
            }
            if (program.code[node] == Kinks.ABS) {
                outputs.add(builder.binary(BinaryOp.SUBTRACT, builder.unary(UnaryOp.NEGATE, piece), bound));
            }
        }
    }

    /** Records the program again, with further inputs in place of some nodes, and returns the handle of each node. */
    private int[] copy(TapeBuilder builder, int[] inputs) {
        int[] handles = new int[program.nodes];
        Arrays.fill(handles, -1);
        for (int k = 0; k < inputs.length; k++) {
            handles[inputs[k]] = builder.input(program.inputs + k);
        }
        for (int node = 0; node < program.nodes; node++) {
            handles[node] = handles[node] < 0 ? copy(builder, handles, node) : handles[node];
        }
        return handles;
    }

    private int copy(TapeBuilder builder, int[] handles, int node) {
        if (node < program.firstOperation) {
            return node < program.inputs
                    ? builder.input(node)
                    : builder.constant(program.constants[node - program.inputs]);
        }
        byte code = program.code[node];
        int first = program.start[node];
        int[] read = new int[program.start[node + 1] - first];
        Arrays.setAll(read, k -> handles[program.operand[first + k]]);
        if (code == Opcode.SUM) {
            Arrays.setAll(
                    read,
                    k -> builder.binary(BinaryOp.MULTIPLY, read[k], builder.constant(program.coefficient[first + k])));
            return builder.sum(read);
        }
        if (code == Opcode.SELECT) {
            return builder.select(read[0], read[1], read[2]);
        }
        if (Opcode.isComparison(code)) {
            return builder.compare(Opcode.comparison(code), read[0], read[1]);
        }
        return Opcode.isUnary(code)
                ? builder.unary(Opcode.unary(code), read[0])
                : builder.binary(Opcode.binary(code), read[0], read[1]);
    }
}
