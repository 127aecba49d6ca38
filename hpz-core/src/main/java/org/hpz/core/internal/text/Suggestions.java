package org.hpz.core.internal.text;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt name was meant to be, and words messages about it. */
public final class Suggestions {
    private static final int MAX_LISTED = 24;
    private static final int MAX_QUOTED = 80;

    private Suggestions() {}

    /** Returns the known name that is nearest to the given one, or null if none is near. */
    public static @Nullable String nearest(String given, Collection<String> known) {
        if (given.length() > MAX_QUOTED) {
            return null;
        }
        String best = null;
        int least = Math.max(1, (given.length() + 1) / 3) + 1;
        for (String name : known) {
            if (Math.abs(name.length() - given.length()) < least) {
                int distance = distance(given.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (distance < least && distance < Math.max(name.length(), given.length())) {
                    best = name;
                    least = distance;
                }
            }
        }
        return best;
    }

    /** Returns a whole message, such as "unknown key 'stpes'; did you mean 'steps'?". */
    public static String unknown(String what, String given, Collection<String> known) {
        return "unknown " + what + " " + quote(given) + hint(given, known);
    }

    /** Returns the end of a message: the nearest name if there is one, and else the known names. */
    public static String hint(String given, Collection<String> known) {
        String nearest = nearest(given, known);
        if (nearest != null) {
            return "; did you mean " + quote(nearest) + "?";
        }
        return known.isEmpty() ? "" : "; expected one of: " + list(known);
    }

    /** Returns the names with commas between them, cut short if there are many. */
    public static String list(Collection<String> names) {
        StringBuilder text = new StringBuilder();
        int count = 0;
        for (String name : names) {
            if (count == MAX_LISTED) {
                return text + ", ...";
            }
            text.append(count++ == 0 ? "" : ", ").append(name);
        }
        return text.toString();
    }

    /** Returns a user's text in quotes, on one line, without control characters, and cut short if it is long. */
    public static String quote(String text) {
        return "'" + Printable.of(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }

    /** Counts insertions, deletions, substitutions and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substituted = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substituted, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
