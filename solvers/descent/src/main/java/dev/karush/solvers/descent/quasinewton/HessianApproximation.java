package dev.karush.solvers.descent.quasinewton;

import dev.karush.api.Option;
import dev.karush.api.spi.Run;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The user's choice of quasi-Newton update, and the number of pairs that L-BFGS keeps. */
record HessianApproximation(String formula, int memory) {
    private static final int DEFAULT_MEMORY = 10;
    private static final int MAX_DENSE_VARIABLES = 1000;
    private static final Pattern WITH_MEMORY = Pattern.compile("\\W*lbfgs\\W*,\\s*([1-9]\\d{0,2})(\\.0)?\\W*");

    static final Option<HessianApproximation> OPTION = Option.of(
                    "HessianApproximation",
                    "bfgs, dfp, steepdesc, lbfgs, or a pair of lbfgs and a memory size below 1000",
                    HessianApproximation::parse,
                    "The update of the inverse Hessian: BFGS, DFP, none, or BFGS from the last ten (or so many) steps.")
            .legacy("HessUpdate")
            .describeDefault("bfgs, or lbfgs above 1000 variables");

    private static Optional<HessianApproximation> parse(Object raw) {
        String text = raw.toString().strip().toLowerCase(Locale.ROOT);
        var pair = WITH_MEMORY.matcher(text);
        if (pair.matches()) {
            return Optional.of(new HessianApproximation("lbfgs", Integer.parseInt(pair.group(1))));
        }
        return Optional.of(new HessianApproximation(text, DEFAULT_MEMORY))
                .filter(chosen -> List.of("bfgs", "dfp", "steepdesc", "lbfgs").contains(text));
    }

    static HessianApproximation chosen(Run run, int variables) {
        String usual = variables > MAX_DENSE_VARIABLES ? "lbfgs" : "bfgs";
        return run.options().find(OPTION).orElse(new HessianApproximation(usual, DEFAULT_MEMORY));
    }

    InverseHessian start(int variables) {
        return switch (formula) {
            case "lbfgs" -> new LimitedMemoryBfgs(variables, memory);
            case "steepdesc" -> new LimitedMemoryBfgs(variables, 0);
            default -> new DenseInverseHessian(variables, formula.equals("dfp"));
        };
    }

    /** The constant of the curvature condition. DFP corrects itself only with accurate line searches (Powell 1986). */
    double c2() {
        return formula.equals("dfp") ? 0.1 : 0.9;
    }
}
