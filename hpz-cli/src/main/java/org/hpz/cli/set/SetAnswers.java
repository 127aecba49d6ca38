package org.hpz.cli.set;

import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.terminal.TextTable;
import org.hpz.core.Answer;
import org.hpz.core.Bounds;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.LeafCount;
import org.hpz.core.expr.Expr;
import org.hpz.core.spi.Emptiness;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.SetQuestions;
import org.hpz.reach.tooling.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that answer a question about a set. */
final class SetAnswers {
    private static final int DIGITS = 8;
    static final String EMPTY = "The set is empty.";
    static final String ADVICE = " Try a longer --timeout or another --solver.";

    private SetAnswers() {}

    @Command(
            name = "bounds",
            description = "Print a box that holds the set, and is within the tolerance of the true one.")
    static final class BoundsCommand extends SetSubcommand {
        @Override
        JsonAnswer unanswered() {
            return JsonAnswer.of("empty", null);
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            Bounds bounds = set.bounds(tolerance);
            if (bounds.empty() == Answer.YES) {
                return reply(JsonAnswer.of("empty", true), EMPTY, true);
            }
            boolean inhabited = bounds.empty() == Answer.NO;
            if (!bounds.outer().stream().allMatch(Interval::isBounded) && inhabited) {
                throw new InputException("the set cannot be bounded: its numbers are too large for doubles");
            }
            if (!bounds.tight()) {
                warn("the box holds the set, but "
                        + (inhabited ? "is not shown to be within the tolerance." : "no point of it was found.")
                        + ADVICE);
            }
            JsonAnswer json = JsonAnswer.of("empty", inhabited ? false : null)
                    .putBox(bounds.outer())
                    .put("status", bounds.tight() ? "tight" : "loose");
            return new Reply(json, () -> table(bounds).print(terminal().out()), inhabited);
        }

        private static TextTable table(Bounds bounds) {
            TextTable table = new TextTable("coordinate", "lower", "upper", "points found from", "to");
            for (int i = 0; i < bounds.outer().size(); i++) {
                List<String> outer = Wording.ends(bounds.outer().get(i), DIGITS);
                Interval inner = bounds.inner().get(i);
                table.add(
                        Integer.toString(i + 1),
                        outer.get(0),
                        outer.get(1),
                        inner.isEmpty() ? "" : Wording.number(inner.lower(), DIGITS),
                        inner.isEmpty() ? "" : Wording.number(inner.upper(), DIGITS));
            }
            return table;
        }
    }

    @Command(name = "empty", description = "Prove that the set is empty, or find a point of it.")
    static final class EmptyCommand extends SetSubcommand {
        @Override
        JsonAnswer unanswered() {
            return JsonAnswer.of("empty", null);
        }

        @Override
        boolean hasTolerance() {
            return false;
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            Emptiness answer = set.emptiness();
            if (answer instanceof Emptiness.NonEmpty found) {
                List<Double> point = found.witness().point();
                return reply(
                        JsonAnswer.of("empty", false).put("witness", point),
                        "The set is not empty: it holds " + VectorText.of(point) + ".",
                        true);
            }
            return answer instanceof Emptiness.Unknown unknown
                    ? reply(JsonAnswer.of("empty", null), undecided(unknown), false)
                    : reply(JsonAnswer.of("empty", true), EMPTY, true);
        }
    }

    @Command(name = "contains", description = "Decide whether the set holds a point.")
    static final class ContainsCommand extends SetSubcommand {
        @Option(
                names = "--point",
                required = true,
                paramLabel = "X,Y,...",
                description = "The coordinates: decimals, or constant expressions such as pi/4.")
        private String text = "";

        private final List<Expr> point = new ArrayList<>();

        @Override
        JsonAnswer unanswered() {
            return JsonAnswer.of("contains", null);
        }

        @Override
        boolean hasTolerance() {
            return false;
        }

        @Override
        void checkOptions() {
            point.addAll(VectorText.parse("--point", text));
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            Emptiness missed = set.misses(point);
            if (missed instanceof Emptiness.Unknown unknown) {
                return reply(JsonAnswer.of("contains", null), undecided(unknown), false);
            }
            boolean inside = missed instanceof Emptiness.NonEmpty;
            return reply(
                    JsonAnswer.of("contains", inside),
                    "The set " + (inside ? "contains" : "does not contain") + " the point.",
                    true);
        }
    }

    @Command(name = "leaves", description = "Count the assignments of the binary factors whose set is not empty.")
    static final class LeavesCommand extends SetSubcommand {
        @Override
        JsonAnswer unanswered() {
            return JsonAnswer.of("leaves", null).put("undecided", null);
        }

        @Override
        boolean hasTolerance() {
            return false;
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            LeafCount count = set.leaves();
            boolean decided = count.undecided().signum() == 0;
            return reply(
                    JsonAnswer.of("leaves", count.nonEmpty()).put("undecided", count.undecided()),
                    "Leaves that are not empty: " + count.nonEmpty() + "."
                            + (decided ? "" : " Undecided: " + count.undecided() + "." + ADVICE),
                    decided);
        }
    }

    static String undecided(Emptiness.Unknown unknown) {
        return "Undecided: " + Wording.printable(unknown.reason()) + "." + ADVICE;
    }
}
