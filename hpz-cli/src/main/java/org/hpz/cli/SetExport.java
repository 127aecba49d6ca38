package org.hpz.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.SetFiles;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.format.zonoopt.ZonoOptWriter;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.plugin.Plugins;
import org.hpz.reach.internal.sets.SetWriter;
import org.hpz.reach.internal.sets.WrittenSet;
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

    abstract Hpz compute(WrittenSet set, double tolerance, Plugins plugins);

    @Override
    void checkOptions() {
        if (!FORMATS.contains(format)) {
            throw new InputException(
                    format.equals("mat")
                            ? "for MATLAB, leave out --format and give --out a name that ends in .mat"
                            : Suggestions.unknown("--format", format, FORMATS));
        }
    }

    @Override
    final List<String> extensions() {
        return format.equals("hpz") ? List.of("json", "mat") : List.of("json");
    }

    @Override
    final Reply answer(WrittenSet set, double tolerance, Plugins plugins) {
        computed = compute(set, tolerance, plugins);
        return new Reply(
                format.equals("hpz") ? SetWriter.toJson(computed, this::warn) : ZonoOptWriter.toJson(computed),
                null,
                true);
    }

    @Override
    final Hpz drawn(SetForm form, double tolerance) {
        return Objects.requireNonNull(computed);
    }

    @Override
    final void save(Reply reply, Path out) {
        if (OutputFiles.extension(out).equals("mat")) {
            SetFiles.write(Objects.requireNonNull(computed), out);
        } else {
            super.save(reply, out);
        }
    }
}
