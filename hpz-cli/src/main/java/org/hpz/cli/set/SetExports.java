package org.hpz.cli.set;

import java.util.OptionalInt;
import org.hpz.cli.option.Numbers;
import org.hpz.core.Hpz;
import org.hpz.reach.tooling.SetQuestions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands whose answer is a set. */
final class SetExports {
    private SetExports() {}

    @Command(name = "export", description = "Write the set as one tuple of matrices that contains it.")
    static final class ExportCommand extends SetExport {
        @Override
        Hpz compute(SetQuestions set, double tolerance) {
            return set.export(tolerance, this::warn);
        }
    }

    @Command(name = "reduce", description = "Write a simpler set that contains it, by the reduction chosen.")
    static final class ReduceCommand extends SetExport {
        @Option(
                names = "--terms",
                paramLabel = "N",
                description =
                        "Keep at most N terms in each operand of the union (default: half as many as it has, and at least one for each coordinate).")
        private @Nullable String terms;

        private OptionalInt maxTerms = OptionalInt.empty();

        @Override
        void checkOptions() {
            super.checkOptions();
            if (terms != null) {
                maxTerms = OptionalInt.of(Numbers.whole("--terms", terms, 1, Integer.MAX_VALUE));
            }
        }

        @Override
        Hpz compute(SetQuestions set, double tolerance) {
            return set.reduce(tolerance, maxTerms, this::warn);
        }
    }
}
