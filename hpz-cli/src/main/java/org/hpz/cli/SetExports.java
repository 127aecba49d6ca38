package org.hpz.cli;

import org.hpz.core.Hpz;
import org.hpz.reach.internal.plugin.Plugins;
import org.hpz.reach.internal.sets.SetWriter;
import org.hpz.reach.internal.sets.WrittenSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands whose answer is a set. */
final class SetExports {
    private SetExports() {}

    @Command(name = "export", description = "Write the set as one tuple of matrices that contains it.")
    static final class ExportCommand extends SetExport {
        @Override
        Hpz compute(WrittenSet set, double tolerance, Plugins plugins) {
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

        private int maxTerms = -1;

        @Override
        void checkOptions() {
            super.checkOptions();
            if (terms != null) {
                maxTerms = Numbers.whole("--terms", terms, 1, Integer.MAX_VALUE);
            }
        }

        @Override
        Hpz compute(WrittenSet set, double tolerance, Plugins plugins) {
            Hpz given = set.enclose(tolerance, this::warn);
            int limit = maxTerms > 0 ? maxTerms : Math.max(given.dimension(), SetWriter.mostTerms(given) / 2);
            return SetWriter.shorter(
                    given, given.reduce(plugins.reduction(), limit).simplify(), this::warn);
        }
    }
}
