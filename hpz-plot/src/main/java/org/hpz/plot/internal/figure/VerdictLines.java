package org.hpz.plot.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.Breach;
import org.hpz.reach.tooling.Wording;

/** States the verdicts above a picture. */
public final class VerdictLines {
    private static final int MOST_LINES = 3;
    private static final List<Verdict> ORDER = List.of(Verdict.UNSAFE, Verdict.UNKNOWN, Verdict.SAFE);
    private static final List<Color> COLORS = List.of(new Color(0xb3261e), new Color(0x8a6100), new Color(0x11714f));

    private VerdictLines() {}

    static List<PropertyResult> worstFirst(List<PropertyResult> verdicts) {
        return verdicts.stream()
                .sorted(Comparator.comparingInt(verdict -> ORDER.indexOf(verdict.verdict())))
                .toList();
    }

    /** Adds them to a figure, and returns it. */
    public static Figure add(Scene scene, Figure figure) {
        List<PropertyResult> verdicts = scene.verdicts();
        int named = verdicts.size() <= MOST_LINES ? verdicts.size() : MOST_LINES - 1;
        for (PropertyResult verdict : verdicts.subList(0, named)) {
            Refutation refutation = scene.refutations().get(verdict.name());
            Breach breach = refutation == null ? null : refutation.breach();
            figure.verdict(
                    verdict.name() + " is " + Wording.word(verdict.verdict()) + ": "
                            + Wording.evidence(verdict, scene.period()) + (breach == null ? "" : ": " + breach.text()),
                    COLORS.get(ORDER.indexOf(verdict.verdict())));
        }
        List<String> counts = new ArrayList<>();
        for (Verdict kind : ORDER) {
            long count = verdicts.stream()
                    .skip(named)
                    .filter(verdict -> verdict.verdict() == kind)
                    .count();
            if (count > 0) {
                counts.add(count + " " + Wording.word(kind));
            }
        }
        if (!counts.isEmpty()) {
            figure.verdict(
                    "Of the others: " + String.join(", ", counts),
                    COLORS.get(ORDER.indexOf(verdicts.get(named).verdict())));
        }
        return figure;
    }
}
