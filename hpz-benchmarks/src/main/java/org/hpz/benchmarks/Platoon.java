package org.hpz.benchmarks;

import java.util.StringJoiner;

/** Writes the suite's platoon model for any number of vehicles, to see how a pipeline scales with the states. */
final class Platoon {
    private Platoon() {}

    /** Returns the text of a model with two states for each vehicle: its gap to the one ahead, and its speed. */
    static String model(int vehicles) {
        StringJoiner states = new StringJoiner(", ", "states: [", "]\n");
        StringBuilder initial = new StringBuilder("initial:\n  box:\n");
        StringBuilder next = new StringBuilder("next:\n");
        for (int i = 1; i <= vehicles; i++) {
            String gap = "d" + i;
            String speed = "v" + i;
            String closing = "(v" + (i - 1) + " - " + speed + ")";
            states.add(gap).add(speed);
            initial.append("    " + gap + ": [24, 26]\n    " + speed + ": [19.5, 20.5]\n");
            next.append("  " + gap + ": " + gap + " + h*" + closing + "\n");
            next.append("  " + speed + ": " + speed + " + h*(0.5*(" + gap + " - 5 - " + speed + ") + 0.9*" + closing
                    + " - 0.002*" + speed + "^2)\n");
        }
        return "name: platoon-" + vehicles + "\n"
                + "description: Vehicles with air drag. Each keeps a speed-dependent gap to the one ahead.\n"
                + states + initial + "inputs: {v0: [19, 21]}\nparameters: {h: 0.2}\n" + next + "steps: 50\n";
    }
}
