package org.hpz.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.cli.option.NamePattern;
import org.hpz.cli.option.OutputOptions;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.OutputPaths;
import org.jspecify.annotations.Nullable;

/** Checks the outputs of a call before any work, so that none overwrites a model or another output. */
final class Destinations {
    private final List<Path> models;
    private final List<Path> taken;

    Destinations(List<Path> models) {
        this.models = models;
        taken = new ArrayList<>(models);
    }

    /** Checks the file of {@code --out}, which is one for each model or one for all. */
    void addResult(Path pattern, List<String> extensions) {
        for (Path file : NamePattern.isPerModel(pattern) ? places("--out", pattern) : List.of(pattern)) {
            OutputOptions.checkFile(file, extensions, taken);
            taken.add(file);
        }
    }

    /** Checks the file of an option that writes one for each model, if it is given. */
    void addFile(String option, @Nullable Path pattern, List<String> extensions) {
        for (Path file : places(option, pattern)) {
            OutputPaths.checkFile(option, file, extensions, taken.toArray(Path[]::new));
            taken.add(file);
        }
    }

    /** Checks the folder of an option that fills one for each model, if it is given. */
    void addFolder(String option, @Nullable Path pattern) {
        places(option, pattern).forEach(folder -> OutputPaths.checkFolder(option, folder));
    }

    private List<Path> places(String option, @Nullable Path pattern) {
        if (pattern == null) {
            return List.of();
        }
        if (models.size() > 1 && !NamePattern.isPerModel(pattern)) {
            throw new InputException(option + " " + pattern + " would be overwritten by each of the models; put "
                    + NamePattern.MODEL + " into its name");
        }
        Map<Path, Path> owners = new HashMap<>();
        List<Path> places = new ArrayList<>();
        for (Path model : models) {
            Path place = NamePattern.of(pattern, model);
            Path other = owners.put(place, model);
            if (other != null) {
                throw new InputException(option + ": " + other + " and " + model + " would both write " + place);
            }
            places.add(place);
        }
        return places;
    }
}
