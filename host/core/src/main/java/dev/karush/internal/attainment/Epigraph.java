package dev.karush.internal.attainment;

import dev.karush.api.spi.AttainmentModel;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.internal.model.FreeVariables;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.ProgramModel;
import java.util.Arrays;

/** Goal attainment as the smooth program of minimising the attainment factor (Gembicki 1974). */
final class Epigraph extends FreeVariables implements AttainmentModel {
    final ProgramModel model;
    private final EpigraphRows rows;

    /** @param start with the attainment factor as its last variable */
    Epigraph(Program program, EpigraphRows rows, double[] start) {
        super(program.region(), start, program.units());
        this.rows = rows;
        model = new ProgramModel(program, start);
    }

    @Override
    public NonlinearModel epigraph() {
        return model;
    }

    @Override
    public double[] tighten(double[] point) {
        return restrict(rows.tighten(expand(point)));
    }

    /** The iterate in the user's variables, with the attainment factor as its objective. */
    Iterate toUserUnits(Iterate iterate, int variables) {
        Iterate whole = model.toUserUnits(iterate);
        return whole.movedTo(Arrays.copyOf(whole.x(), variables), whole.objective());
    }
}
