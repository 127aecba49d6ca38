package org.hpz.reach.internal.format.result;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.format.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * The proved latest arrival of an {@code eventually}. The components of a released record are part of its API, so it travels as
 * the reason of the verdict, in one fixed sentence.
 *
 * @param timed whether the value is a time, and not a step
 */
public record Arrival(BigDecimal latest, boolean timed) {
    private static final String LEAD = "every trajectory arrives by ";

    /** Returns the arrival that a verdict states, or null. */
    public static @Nullable Arrival of(PropertyResult verdict) {
        String reason = verdict.reason();
        if (verdict.verdict() != Verdict.SAFE || reason == null || !reason.startsWith(LEAD)) {
            return null;
        }
        Matcher rest = Pattern.compile("(step|time) (\\d{1,20}(\\.\\d{1,30})?(e-?\\d{1,3})?)")
                .matcher(reason.substring(LEAD.length()));
        return rest.matches()
                ? new Arrival(new BigDecimal(rest.group(2)), rest.group(1).equals("time"))
                : null;
    }

    public String sentence() {
        return LEAD + (timed ? "time " : "step ") + Decimals.format(latest);
    }
}
