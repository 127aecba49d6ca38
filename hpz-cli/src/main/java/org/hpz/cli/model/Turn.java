package org.hpz.cli.model;

import java.nio.file.Path;
import java.util.List;
import org.hpz.cli.option.NamePattern;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.reach.Model;

/**
 * One model of a call, with its clock and its outputs.
 *
 * @param files those of {@code --out} that get this model's own result
 * @param printsJson whether that result goes to standard output
 * @param printsTables whether its tables do
 */
record Turn(
        Path file,
        Model model,
        Deadline deadline,
        Deliveries deliveries,
        List<Path> files,
        boolean printsJson,
        boolean printsTables) {
    /** Returns the place of this model's output. */
    Path place(Path pattern) {
        return NamePattern.of(pattern, file);
    }
}
