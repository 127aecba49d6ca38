package org.hpz.reach;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.hpz.reach.internal.plugin.Choice;
import org.hpz.reach.internal.plugin.PipelineData;
import org.hpz.reach.internal.plugin.PipelineReader;
import org.hpz.reach.internal.plugin.Role;

/**
 * An immutable choice of engine, solver, enclosure and reduction. Only this library implements it.
 *
 * <p>Each choice is a name with options, as on the command line: {@code taylor:order=5}, or in general
 * {@code name:key=value,key=value}. Names and options are checked when a run starts. The first run of a pipeline finds
 * and wires its plug-ins, so keep the instance for later runs.
 */
public interface Pipeline {
    /** Returns the pipeline of {@code adaptive}, {@code builtin}, {@code taylor} and {@code girard}. */
    static Pipeline defaults() {
        return PipelineData.DEFAULTS;
    }

    /** Returns a builder that starts from the defaults. */
    static Builder builder() {
        return defaults().toBuilder();
    }

    /**
     * Reads a YAML or JSON file with any of the keys {@code engine}, {@code solver}, {@code enclosure},
     * {@code reduction}, {@code plugin-path} and {@code check-plugins}.
     *
     * @throws org.hpz.core.InputException if the file is missing or malformed
     */
    static Pipeline read(Path file) {
        return PipelineReader.read(file);
    }

    /** Returns the engine with its options. */
    String engine();

    /** Returns the emptiness solver with its options. */
    String solver();

    /** Returns the enclosure with its options. */
    String enclosure();

    /** Returns the reduction with its options. */
    String reduction();

    /** Returns the jars and folders of classes that are searched for plug-ins, besides the class path. */
    List<Path> pluginPath();

    /** Returns a builder that starts from this pipeline. */
    default Builder toBuilder() {
        return new Builder(PipelineData.of(this));
    }

    /** Collects choices. A choice replaces the earlier one together with its options. */
    final class Builder {
        private final Map<Role, Choice> choices;
        private final List<Path> pluginPath;
        private final List<Module> modules;
        private boolean checkPlugins;

        private Builder(PipelineData start) {
            choices = new EnumMap<>(start.choices());
            pluginPath = new ArrayList<>(start.pluginPath());
            modules = new ArrayList<>(start.modules());
            checkPlugins = start.checksPlugins();
        }

        /** Chooses the engine, such as {@code adaptive} or {@code direct}. */
        public Builder engine(String choice) {
            return choose(Role.ENGINE, choice);
        }

        /** Chooses the emptiness solver. */
        public Builder solver(String choice) {
            return choose(Role.SOLVER, choice);
        }

        /** Chooses the enclosure of nonlinear images. */
        public Builder enclosure(String choice) {
            return choose(Role.ENCLOSURE, choice);
        }

        /** Chooses the reduction. */
        public Builder reduction(String choice) {
            return choose(Role.REDUCTION, choice);
        }

        /** Adds a jar, or a folder of classes, to search for plug-ins. Its code runs with all of this program's rights. */
        public Builder pluginPath(Path jar) {
            pluginPath.add(jar);
            return this;
        }

        /**
         * Adds a Guice module whose bindings replace the pipeline's own and those of earlier modules.
         *
         * <p>The keys are {@link org.hpz.reach.spi.Engine}, {@link org.hpz.core.spi.EmptinessSolver},
         * {@link org.hpz.core.spi.Enclosure} and {@link org.hpz.core.spi.Reduction}. Each thread of a run gets its own
         * solver, which is closed when the run ends. A solver that is bound as a singleton or an instance serves one
         * thread at a time, and is left open.
         */
        public Builder override(Module module) {
            modules.add(module);
            return this;
        }

        /**
         * Sets whether the answers of the plug-ins are tested on sampled points, which by default they are not. A run then
         * throws a {@link SoundnessException} that names a plug-in which is proved to have lost a point. The checks take
         * time, and change no answer.
         */
        public Builder checkPlugins(boolean check) {
            checkPlugins = check;
            return this;
        }

        /** Returns the pipeline. */
        public Pipeline build() {
            return new PipelineData(choices, pluginPath, modules, checkPlugins);
        }

        private Builder choose(Role role, String choice) {
            choices.put(role, Choice.parse(role, choice));
            return this;
        }
    }
}
