package dev.karush.autodiff.internal;

import dev.karush.autodiff.BinaryOp;
import dev.karush.autodiff.UnaryOp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Splits a program at the kinks that its outputs rise with: |a| is the larger of a and -a, and so on for a maximum or a
 * negated minimum. Only sums and divisions by constants may lie between the kink and its output, and nothing else may
 * read them.
 */
public final class Kinks {
    private static final int DEEPEST = 3;
    static final byte ABS = Opcode.of(UnaryOp.ABS);
    static final byte MAX = Opcode.of(BinaryOp.MAX);
    static final byte MIN = Opcode.of(BinaryOp.MIN);

    private final Program program;
    /** How often each node is read, counted up to two. */
    private final byte[] uses;
    /** Nodes to look at, complemented where the output falls as they rise. */
    private final IntList pending = new IntList();

    private Kinks(Program program) {
        this.program = program;
        uses = new byte[program.nodes];
        for (int node : program.output) {
            use(node);
        }
        for (int guard : program.guard) {
            use(guard < 0 ? ~guard : guard);
        }
        for (int node = program.nodes - 1; node >= program.firstOperation; node--) {
            for (int edge = program.start[node]; uses[node] > 0 && edge < program.start[node + 1]; edge++) {
                use(program.operand[edge]);
            }
        }
    }

    static boolean isKink(byte code) {
        return code == ABS || code == MAX || code == MIN;
    }

    /** The name of the first kink or comparison that is on one side at the first point and on the other at the second. */
    public static Optional<String> between(Program program, double[] from, double[] to) {
        var first = new Replay(program);
        var second = new Replay(program);
        first.moveTo(from);
        second.moveTo(to);
        for (int node = program.firstOperation; node < program.nodes; node++) {
            byte code = program.code[node];
            if ((isKink(code) || Opcode.isComparison(code)) && first.side(node) * second.side(node) < 0) {
                return Optional.of(code == ABS ? "abs" : code == MAX ? "max" : code == MIN ? "min" : "comparison");
            }
        }
        return Optional.empty();
    }

    /** Programs whose largest value, output by output, is this one's. */
    public static List<Program> split(Program program) {
        List<Program> pieces = new ArrayList<>();
        split(program, 0, pieces);
        return pieces;
    }

    private static void split(Program program, int depth, List<Program> pieces) {
        int[] kinks = depth < DEEPEST ? new Kinks(program).oneForEachOutput() : new int[0];
        if (kinks.length == 0) {
            pieces.add(program);
            return;
        }
        split(side(program, kinks, 0), depth + 1, pieces);
        split(side(program, kinks, 1), depth + 1, pieces);
    }

    private void use(int node) {
        uses[node] = (byte) Math.min(2, uses[node] + 1);
    }

    private int[] oneForEachOutput() {
        var kinks = new IntList();
        for (int output : program.output) {
            pending.clear();
            pending.add(output);
            while (pending.size() > 0) {
                int signed = pending.pop();
                boolean rising = signed >= 0;
                int node = rising ? signed : ~signed;
                byte code = program.code[node];
                if (uses[node] == 1 && (rising ? code == ABS || code == MAX : code == MIN)) {
                    kinks.add(node);
                    break;
                }
                if (uses[node] == 1) {
                    descend(node, rising);
                }
            }
        }
        return kinks.toArray();
    }

    private void descend(int node, boolean rising) {
        int first = program.start[node];
        if (program.code[node] == Opcode.SUM) {
            for (int edge = first; edge < program.start[node + 1]; edge++) {
                follow(edge, program.coefficient[edge], rising);
            }
        } else if (program.code[node] == Opcode.DIVIDE && program.code[program.operand[first + 1]] == Opcode.CONSTANT) {
            follow(first, program.constants[program.operand[first + 1] - program.inputs], rising);
        }
    }

    private void follow(int edge, double factor, boolean rising) {
        if (factor != 0 && program.carries[edge]) {
            pending.add((factor > 0) == rising ? program.operand[edge] : ~program.operand[edge]);
        }
    }

    /** The program with each kink replaced by a sum of one term: its first side, or its second. */
    private static Program side(Program program, int[] kinks, int side) {
        byte[] code = program.code.clone();
        int[] start = program.start.clone();
        int[] operand = new int[program.edges()];
        double[] coefficient = new double[operand.length];
        for (int kink : kinks) {
            code[kink] = Opcode.SUM;
        }
        for (int node = program.firstOperation; node < program.nodes; node++) {
            int from = program.start[node];
            int edges = program.start[node + 1] - from;
            if (code[node] == program.code[node]) {
                System.arraycopy(program.operand, from, operand, start[node], edges);
                System.arraycopy(program.coefficient, from, coefficient, start[node], edges);
            } else {
                boolean absolute = program.code[node] == ABS;
                operand[start[node]] = program.operand[absolute ? from : from + side];
                coefficient[start[node]] = absolute && side == 1 ? -1 : 1;
                edges = 1;
            }
            start[node + 1] = start[node] + edges;
        }
        return new Program(
                program.inputs, program.constants, code, start, operand, coefficient, program.output, program.guard);
    }
}
