package dev.karush.autodiff.internal;

/**
 * A compiled tape: a graph in flat arrays, never written to. Nodes are numbered inputs first, then constants, then
 * operations, each after its operands. Node {@code i} reads the edges from {@code start[i]} up to {@code start[i + 1]}.
 */
public final class Program {
    final int inputs;
    final double[] constants;
    final int firstOperation;
    final int nodes;
    final byte[] code;
    final int[] start;
    /** The node that each edge reads. */
    final int[] operand;
    /** The factor on each edge of a sum, and zero on the other edges. */
    final double[] coefficient;

    final int[] output;
    /** The conditions, complemented where they must be false. */
    final int[] guard;
    /** The edges that lie on a path of derivatives from an input to an output. */
    final boolean[] carries;
    /** The nodes that are affine in the inputs. */
    final boolean[] linear;

    /** The carrying edges whose slope changes with the point, which are those outside sums, and the node of each. */
    final int[] slopedEdge;

    final int[] slopedNode;

    private boolean steps;
    private boolean kinks;

    Program(
            int inputs,
            double[] constants,
            byte[] code,
            int[] start,
            int[] operand,
            double[] coefficient,
            int[] output,
            int[] guard) {
        this.inputs = inputs;
        this.constants = constants;
        this.code = code;
        this.start = start;
        this.operand = operand;
        this.coefficient = coefficient;
        this.output = output;
        this.guard = guard;
        firstOperation = inputs + constants.length;
        nodes = code.length;
        carries = new boolean[operand.length];
        linear = new boolean[nodes];
        markFromInputs();
        pruneFromOutputs();
        var edgeList = new IntList();
        var nodeList = new IntList();
        listSlopes(edgeList, nodeList);
        slopedEdge = edgeList.toArray();
        slopedNode = nodeList.toArray();
    }

    private void listSlopes(IntList edgeList, IntList nodeList) {
        for (int node = firstOperation; node < nodes; node++) {
            for (int edge = start[node]; code[node] != Opcode.SUM && edge < start[node + 1]; edge++) {
                if (carries[edge]) {
                    edgeList.add(edge);
                    nodeList.add(node);
                }
            }
        }
    }

    public int inputs() {
        return inputs;
    }

    public int outputs() {
        return output.length;
    }

    public int edges() {
        return operand.length;
    }

    public boolean isLinearOutput(int index) {
        return linear[output[index]];
    }

    public boolean isQuadraticOutput(int index) {
        boolean[] quadratic = linear.clone();
        for (int node = firstOperation; node <= output[index]; node++) {
            boolean multiplies = code[node] == Opcode.MULTIPLY || code[node] == Opcode.SQUARE;
            quadratic[node] = multiplies || isAffineInOperands(node);
            for (int edge = start[node]; edge < start[node + 1]; edge++) {
                quadratic[node] &= (multiplies ? linear : quadratic)[operand[edge]];
            }
        }
        return quadratic[output[index]];
    }

    private boolean isAffineInOperands(int node) {
        return code[node] == Opcode.SUM
                || (code[node] == Opcode.DIVIDE && code[operand[start[node] + 1]] == Opcode.CONSTANT);
    }

    public boolean hasGuards() {
        return guard.length > 0;
    }

    public boolean hasKinks() {
        return kinks;
    }

    public boolean hasSteps() {
        return steps;
    }

    private void markFromInputs() {
        boolean[] varies = new boolean[nodes];
        boolean[] stepped = new boolean[nodes];
        for (int node = 0; node < nodes; node++) {
            byte opcode = code[node];
            varies[node] = node < inputs;
            stepped[node] = Opcode.jumps(opcode);
            kinks |= Kinks.isKink(opcode) || opcode == Opcode.SELECT;
            linear[node] = node < firstOperation || isAffineInOperands(node);
            for (int edge = start[node]; edge < start[node + 1]; edge++) {
                int read = operand[edge];
                boolean sloped = opcode == Opcode.SUM || Opcode.hasSlope(opcode, edge - start[node]);
                carries[edge] = sloped && varies[read];
                varies[node] |= carries[edge];
                stepped[node] |= sloped && stepped[read];
                linear[node] &= linear[read];
            }
        }
        for (int node : output) {
            steps |= stepped[node];
        }
    }

    /** Nodes that only feed guards, conditions and steps need no derivatives. */
    private void pruneFromOutputs() {
        boolean[] reached = new boolean[nodes];
        for (int node : output) {
            reached[node] = true;
        }
        for (int node = nodes - 1; node >= firstOperation; node--) {
            for (int edge = start[node]; edge < start[node + 1]; edge++) {
                carries[edge] &= reached[node];
                reached[operand[edge]] |= carries[edge];
            }
        }
    }
}
