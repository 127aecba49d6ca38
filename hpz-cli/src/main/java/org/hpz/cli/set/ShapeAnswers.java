package org.hpz.cli.set;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.hpz.cli.option.Numbers;
import org.hpz.core.spi.Emptiness;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.SetQuestions;
import org.hpz.reach.tooling.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that ask about a set's shape. */
final class ShapeAnswers {
    private ShapeAnswers() {}

    /** A command whose answer is a number between two bounds. */
    private abstract static class ValueCommand extends SetSubcommand {
        @Override
        final JsonAnswer unanswered() {
            return JsonAnswer.of("lower", null).put("upper", null);
        }

        final Reply reply(String quantity, SetQuestions.Value found) {
            if (found.bounds().isEmpty()) {
                return reply(unanswered().put("empty", true), SetAnswers.EMPTY, true);
            }
            if (!found.isTight()) {
                warn("the bounds hold, but are not within the tolerance." + SetAnswers.ADVICE);
            }
            JsonAnswer json = JsonAnswer.ofBounds(found.bounds()).put("status", found.isTight() ? "tight" : "loose");
            found.point().ifPresent(point -> json.put("point", point));
            String where = found.point()
                    .map(point -> " The best point found is " + VectorText.of(point) + ".")
                    .orElse("");
            return reply(
                    json,
                    "The " + quantity + " lies in " + Wording.interval(found.bounds()) + "." + where,
                    found.isTight());
        }
    }

    @Command(name = "support", description = "Find how far the set goes in a direction.")
    static final class SupportCommand extends ValueCommand {
        @Option(
                names = "--direction",
                required = true,
                paramLabel = "X,Y,...",
                description = "The weights of the coordinates.")
        private String text = "";

        @Override
        void checkOptions() {
            VectorText.parse("--direction", text);
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            return reply("greatest value", set.support(VectorText.parse("--direction", text), tolerance));
        }
    }

    @Command(name = "nearest", description = "Find the point of the set that is nearest to a given one.")
    static final class NearestCommand extends ValueCommand {
        @Option(names = "--point", required = true, paramLabel = "X,Y,...", description = "The point to measure from.")
        private String text = "";

        @Override
        void checkOptions() {
            VectorText.parse("--point", text);
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            return reply("least distance", set.nearest(VectorText.parse("--point", text), tolerance));
        }
    }

    @Command(name = "volume", description = "Bound the volume of the set.")
    static final class VolumeCommand extends ValueCommand {
        @Override
        Reply answer(SetQuestions set, double tolerance) {
            return reply("volume", set.volume(tolerance));
        }
    }

    @Command(name = "subset", description = "Prove that the set lies within another, or find a point outside that.")
    static final class SubsetCommand extends SetSubcommand {
        @Parameters(index = "1", paramLabel = "OTHER", description = "The set that should hold it.")
        private Path other = Path.of("");

        @Override
        List<Path> furtherInputs() {
            return List.of(other);
        }

        @Override
        JsonAnswer unanswered() {
            return JsonAnswer.of("subset", null);
        }

        @Override
        boolean hasTolerance() {
            return false;
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            Emptiness outside = set.pointOutside(other);
            if (outside instanceof Emptiness.NonEmpty found) {
                List<Double> point = found.witness().point();
                return reply(
                        JsonAnswer.of("subset", false).put("witness", point),
                        "The set is no subset: " + VectorText.of(point) + " lies outside the other.",
                        true);
            }
            return outside instanceof Emptiness.Unknown unknown
                    ? reply(unanswered(), SetAnswers.undecided(unknown), false)
                    : reply(JsonAnswer.of("subset", true), "The set is a subset of the other.", true);
        }
    }

    @Command(
            name = "vertices",
            description = "List the extreme points of a polytope, or of each part of a union of polytopes.")
    static final class VerticesCommand extends SetSubcommand {
        @Override
        JsonAnswer unanswered() {
            return JsonAnswer.of("parts", null);
        }

        @Override
        boolean hasTolerance() {
            return false;
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            List<List<List<Double>>> parts = set.vertices();
            String text = parts.stream().map(ShapeAnswers::lines).collect(Collectors.joining("\n\n"));
            return reply(JsonAnswer.of("parts", parts), parts.isEmpty() ? SetAnswers.EMPTY : text, true);
        }
    }

    @Command(name = "sample", description = "Draw points of the set, uniformly by volume.")
    static final class SampleCommand extends SetSubcommand {
        private static final int MOST = 10_000_000;

        @Option(names = "--count", paramLabel = "N", description = "The number of points (default: 100).")
        private String count = "100";

        @Option(names = "--seed", paramLabel = "N", description = "Picks the random choices (default: 0).")
        private String seed = "0";

        @Override
        JsonAnswer unanswered() {
            return JsonAnswer.of("points", List.of());
        }

        @Override
        boolean hasTolerance() {
            return false;
        }

        @Override
        Reply answer(SetQuestions set, double tolerance) {
            int wanted = Numbers.whole("--count", count, 1, MOST);
            List<List<Double>> points = set.uniformSamples(wanted, Numbers.whole("--seed", seed, 0, Integer.MAX_VALUE));
            if (points.size() < wanted) {
                warn("found only " + points.size() + " of " + wanted
                        + " points: the time ran out, or the set has no volume");
            }
            return reply(JsonAnswer.of("points", points), lines(points), points.size() == wanted);
        }
    }

    private static String lines(List<List<Double>> points) {
        return points.stream().map(VectorText::of).collect(Collectors.joining("\n"));
    }
}
