package org.hpz.cli.set;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.reach.SetFiles;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.SetQuestions;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command whose answer is a set, which it writes in our form or in another tool's. */
abstract class SetExport extends SetSubcommand {
    private static final List<String> FORMATS = List.of("hpz", "zonoopt");

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description =
                    "The form of the JSON: hpz (default) or zonoopt. For MATLAB, give --out a name that ends in .mat.")
    private String format = "hpz";

    private @Nullable Hpz computed;

    abstract Hpz compute(SetQuestions set, double tolerance);

    @Override
    void checkOptions() {
        if (!FORMATS.contains(format)) {
            throw new InputException(
                    format.equals("mat")
                            ? "for MATLAB, leave out --format and give --out a name that ends in .mat"
                            : Wording.unknown("--format", format, FORMATS));
        }
    }

    @Override
    final List<String> extensions() {
        return format.equals("hpz") ? List.of("json", "mat") : List.of("json");
    }

    @Override
    final Reply answer(SetQuestions set, double tolerance) {
        computed = compute(set, tolerance);
        return new Reply(
                format.equals("hpz") ? JsonAnswer.of(computed, this::warn) : JsonAnswer.forZonoOpt(computed),
                null,
                true);
    }

    @Override
    final Hpz drawn(SetQuestions set, double tolerance) {
        return Objects.requireNonNull(computed);
    }

    @Override
    final void save(Reply reply, Path out) {
        if (OutputPaths.extension(out).equals("mat")) {
            SetFiles.write(Objects.requireNonNull(computed), out);
        } else {
            super.save(reply, out);
        }
    }
}
