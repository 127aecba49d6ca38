package org.hpz.reach.internal.trajectory.simulate;

import java.util.SplittableRandom;
import org.hpz.reach.internal.trajectory.region.BoxRegion;

/** A fixed sequence of scenarios that mixes the kinds which tend to be extreme. */
public final class ScenarioSampler {
    /** Up to this many sides, every corner of a box of initial states gets its turn. */
    private static final int MAX_ENUMERATED = 10;

    private ScenarioSampler() {}

    /** Sets a scenario to number {@code index} of the sequence. Number 0 is the centre, and odd ones start at corners. */
    public static void draw(ScenarioSpace space, Scenario centre, long seed, int index, Scenario scenario) {
        if (index == 0) {
            scenario.set(centre);
            return;
        }
        SplittableRandom random = new SplittableRandom(seed * 0x2545F4914F6CDD1DL + index);
        boolean corner = index % 2 == 1;
        double change = switch (random.nextInt(4)) {
            case 0 -> 0;
            case 1 -> 1;
            default -> Math.pow(Math.max(1, space.steps), -random.nextDouble());
        };
        space.draw(scenario, centre, corner ? 1 : index % 4 == 0 ? 0 : 0.5, index % 4 == 0 ? 0 : 1, change, random);
        if (corner && space.region(0) instanceof BoxRegion) {
            enumerateCorner(space, index / 2, scenario);
        }
    }

    /** Opposite corners follow each other, since together they span each side. */
    private static void enumerateCorner(ScenarioSpace space, int number, Scenario scenario) {
        int sides = 0;
        for (int i = 0; i < space.sizeUpTo(0); i++) {
            sides += space.width(i) > 0 ? 1 : 0;
        }
        if (number > 1 && (sides > MAX_ENUMERATED || number >= 1 << sides)) {
            return;
        }
        int pattern = (number / 2 * 0x2D5) & ((1 << Math.max(0, Math.min(sides, MAX_ENUMERATED) - 1)) - 1);
        for (int i = 0; i < space.sizeUpTo(0); i++) {
            if (space.width(i) > 0) {
                scenario.z[i] = ((pattern ^ number) & 1) == 1 ? space.high[i] : space.low[i];
                pattern >>= 1;
            }
        }
    }
}
