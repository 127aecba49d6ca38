package org.example.sweep;

import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.PropertyResult;

/** Asks which gains keep a disturbed state within 1. The state approaches 0.1 / gain at worst. */
public final class GainSweep {
    private static final String MODEL = """
            states: [x]
            initial: {box: {x: [-0.1, 0.1]}}
            inputs: {w: [-0.1, 0.1]}
            parameters: {gain: %s}
            next: {x: x - gain*x + w}
            steps: 50
            properties: [{name: small, always: abs(x) <= 1}]
            """;

    private GainSweep() {}

    public static void main(String[] args) {
        for (String gain : new String[] {"0.05", "0.2", "0.5"}) {
            Model model = Models.parse(MODEL.formatted(gain));
            PropertyResult small = Analysis.of(model).verify().properties().get(0);
            System.out.println("gain " + gain + ": " + small.verdict());
        }
    }
}
