package org.hpz.cli.set;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.hpz.cli.option.Numbers;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.SetClass;
import org.hpz.reach.tooling.SetQuestions;
import org.hpz.reach.tooling.Wording;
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

    @Command(name = "convert", description = "Write a set of a simpler class that contains it.")
    static final class ConvertSetCommand extends SetExport {
        @Option(
                names = "--to",
                required = true,
                paramLabel = "CLASS",
                description =
                        "box, zonotope, constrained-zonotope, hybrid-zonotope, polynomial-zonotope or constrained-polynomial-zonotope.")
        private String name = "";

        private SetClass kind = SetClass.BOX;

        @Override
        void checkOptions() {
            super.checkOptions();
            List<String> names =
                    Arrays.stream(SetClass.values()).map(Wording::word).toList();
            if (!names.contains(name)) {
                throw new InputException("--to: " + Wording.unknown("class", name, names));
            }
            kind = List.of(SetClass.values()).get(names.indexOf(name));
        }

        @Override
        Hpz compute(SetQuestions set, double tolerance) {
            return set.convert(kind, tolerance, this::warn);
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
