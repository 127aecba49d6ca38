package org.hpz.plot.internal.figure;

import java.awt.Color;
import java.util.List;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.ModelDetails.Zone;

/** The colour and the name of a region. One that is proved to be out of reach must not look like a finding. */
record ZoneStyle(Color color, String label) {
    private static final List<Color> WARNINGS = List.of(Colors.RED, new Color(0xd9730d), new Color(0xb5338a));
    private static final List<Color> CALM = List.of(new Color(0x5b6b8c), new Color(0x8a7a5c), new Color(0x7d6a96));

    /** Regions take a few colours in turn by their number, so that the legend tells them apart. */
    static ZoneStyle of(Scene scene, Zone zone, int number) {
        boolean proved = scene.verdicts().stream()
                .anyMatch(verdict -> verdict.name().equals(zone.property()) && verdict.verdict() == Verdict.SAFE);
        Color forbidden = (proved ? CALM : WARNINGS).get(number % WARNINGS.size());
        return switch (zone.purpose()) {
            case TARGET -> new ZoneStyle(Colors.GREEN, "target of " + zone.property());
            case DROPPED -> new ZoneStyle(Color.GRAY, "dropped by the assumption");
            case UNSAFE, AVOID ->
                new ZoneStyle(
                        forbidden,
                        (!proved
                                        ? "forbidden by "
                                        : zone.purpose() == ModelDetails.Purpose.AVOID
                                                ? "proved to be avoided: "
                                                : "proved out of reach: ")
                                + zone.property());
        };
    }

    /** A faint region counts only at some steps, or at some values of other variables. */
    Pen pen(boolean faint) {
        return new Pen(Colors.translucent(color, faint ? 0.06 : 0.16), color, 0.9, faint ? 2 : 0);
    }
}
