package org.hpz.reach.internal.format.model;

import java.util.List;
import java.util.stream.Collectors;
import org.hpz.reach.internal.model.ControlLaw;

/** Writes a controller as one function in plain C. Hexadecimal constants keep every double exact. */
public final class ControllerSource {
    private ControllerSource() {}

    public static String of(ControlLaw law) {
        StringBuilder forks = new StringBuilder();
        StringBuilder settings = new StringBuilder();
        int rows = 0;
        for (ControlLaw.Rule rule : law.rules()) {
            if (rule instanceof ControlLaw.Fork fork) {
                forks.append("        {" + fork.axis() + ", " + (fork.inclusive() ? 1 : 0) + ", " + fork.below() + ", "
                        + fork.above() + ", " + Double.toHexString(fork.at()) + "},\n");
            } else {
                List<Double> values = ((ControlLaw.Setting) rule).values();
                forks.append("        {-1, 0, " + rows + ", 0, 0},\n");
                settings.append(values.stream()
                        .map(Double::toHexString)
                        .collect(Collectors.joining(", ", "        {", "}, /* " + values + " */\n")));
                rows++;
            }
        }
        return """
                /* A controller written by hpz, in C99.
                 * state: %s
                 * controls: %s
                 */
                void hpz_control(const double *state, int step, double *controls)
                {
                    /* The axis after the states is the step. With the axis -1, 'below' is a row of the settings. */
                    static const struct { int axis, inclusive; long below, above; double at; } rules[] = {
                %s    };
                    static const double settings[][%s] = {
                %s    };
                    long rule = %s;
                    while (rules[rule].axis >= 0) {
                        double value = rules[rule].axis < %s ? state[rules[rule].axis] : step;
                        int below = rules[rule].inclusive ? value <= rules[rule].at : value < rules[rule].at;
                        rule = below ? rules[rule].below : rules[rule].above;
                    }
                    for (int i = 0; i < %s; i++) {
                        controls[i] = settings[rules[rule].below][i];
                    }
                }
                """.formatted(
                        comment(law.states()),
                        comment(law.controls()),
                        forks,
                        law.controls().size(),
                        settings,
                        law.rules().size() - 1,
                        law.states().size(),
                        law.controls().size());
    }

    /** No name can end the comment. */
    private static String comment(List<String> names) {
        return String.join(", ", names).replaceAll("[^\\p{L}\\p{N}_\\[\\], ]", "_");
    }
}
