package org.hpz.reach.internal.format.result;

import org.hpz.core.Interval;
import org.hpz.reach.Chances;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.model.ChanceData;

/** Reads the JSON of {@code probability}. It passes over keys that it does not know. */
public final class ChanceReader {
    public static final String FORMAT = "hpz-probability";

    private ChanceReader() {}

    public static Chances read(DocNode root) {
        ResultReader.checkFormat(root, FORMAT);
        return new ChanceData(
                root.require("model").text(),
                root.require("status").text().equals("tight"),
                root.require("rigorous").bool(),
                ResultReader.number(root.get("seconds"), 0),
                ResultReader.texts(root.get("warnings")),
                root.require("properties").oneOrMore().stream()
                        .map(ChanceReader::chance)
                        .toList());
    }

    private static Chances.Chance chance(DocNode property) {
        DocNode sampled = property.get("monteCarlo");
        return new ChanceData.Entry(
                property.require("name").text(),
                range(property.require("probability")),
                ResultReader.number(property.get("gap"), 1),
                sampled == null
                        ? null
                        : new ChanceData.Tally(
                                sampled.require("estimate").nearest(),
                                range(sampled),
                                sampled.require("confidence").nearest(),
                                sampled.require("samples").integer(0, Integer.MAX_VALUE)));
    }

    private static Interval range(DocNode node) {
        double lower = node.require("lower").nearest();
        double upper = node.require("upper").nearest();
        if (lower > upper) {
            throw node.error("'lower' is above 'upper'");
        }
        return Interval.of(lower, upper);
    }
}
