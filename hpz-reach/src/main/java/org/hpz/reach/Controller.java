package org.hpz.reach;

import java.nio.file.Path;
import org.hpz.reach.internal.format.model.ControllerFile;
import org.hpz.reach.internal.format.model.ControllerSource;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.model.ControlLaw;

/** Chooses the controls of a model from its state and the step. It is immutable, and gives admissible values everywhere. */
public final class Controller {
    private final ControlLaw law;

    Controller(ControlLaw law) {
        this.law = law;
    }

    /**
     * Reads the JSON file of a controller.
     *
     * @throws org.hpz.core.InputException if the file holds none
     */
    public static Controller read(Path file) {
        return new Controller(ControllerFile.read(file));
    }

    /** Returns the values of the controls, in the model's order, for a state at a step. */
    public double[] controls(double[] state, int step) {
        if (state.length != law.states().size()) {
            throw new IllegalArgumentException(
                    "the state needs a value for each of " + law.states() + ", but has " + state.length);
        }
        return law.at(state, step).stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Writes the function {@code hpz_control} if the file's name ends in {@code .c}, and otherwise the JSON that a model can load. */
    public void write(Path file) {
        if (OutputFiles.extension(file).equals("c")) {
            OutputFiles.writeText(file, ControllerSource.of(law));
        } else {
            Json.write(file, ControllerFile.toJson(law));
        }
    }
}
