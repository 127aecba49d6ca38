package org.hpz.reach.internal.plugin;

import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Reduction;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Provenance;
import org.hpz.reach.SoundnessException;
import org.hpz.reach.internal.plugin.check.CheckedEnclosure;
import org.hpz.reach.internal.plugin.check.CheckedReduction;
import org.hpz.reach.internal.plugin.check.CheckedSolver;
import org.hpz.reach.internal.plugin.check.CheckedTask;
import org.hpz.reach.internal.post.leaf.Plugins;
import org.hpz.reach.spi.Engine;

/** The live plug-ins of one run. Closing it closes their solvers. */
public final class Wiring implements AutoCloseable {
    private final PipelineData pipeline;
    private final Bindings bindings;
    private final MeteredEnclosure enclosure;
    private final MeteredReduction reduction;
    private final SolverPool solvers;
    private final BlamedEngine engine;
    private final Plugins plugins;

    private Wiring(PipelineData pipeline) {
        this.pipeline = pipeline;
        bindings = pipeline.bindings();
        Enclosure enclosing = bindings.create(Role.ENCLOSURE, Enclosure.class);
        Reduction reducing = bindings.create(Role.REDUCTION, Reduction.class);
        enclosure = new MeteredEnclosure(enclosing, blame(Role.ENCLOSURE, Enclosure.class, enclosing), new Meter());
        reduction = new MeteredReduction(reducing, blame(Role.REDUCTION, Reduction.class, reducing), new Meter());
        Engine chosen = bindings.create(Role.ENGINE, Engine.class);
        engine = new BlamedEngine(chosen, blame(Role.ENGINE, Engine.class, chosen));
        // Last, so that a failure above leaves nothing to close.
        EmptinessSolver first = bindings.create(Role.SOLVER, EmptinessSolver.class);
        solvers = new SolverPool(bindings, first, blame(Role.SOLVER, EmptinessSolver.class, first));
        boolean standard = label(Role.SOLVER, solvers.blame()).equals(Role.SOLVER.defaultName())
                && label(Role.ENCLOSURE, enclosure.blame()).equals(Role.ENCLOSURE.defaultName())
                && label(Role.REDUCTION, reduction.blame()).equals(Role.REDUCTION.defaultName());
        plugins = pipeline.checksPlugins()
                ? new Plugins(
                        new CheckedSolver(solvers, solvers.blame().accuser()),
                        new CheckedEnclosure(enclosure, enclosure.blame().accuser()),
                        new CheckedReduction(reduction, reduction.blame().accuser(), this::accuseAll),
                        standard)
                : new Plugins(solvers, enclosure, reduction, standard);
    }

    /**
     * Creates a pipeline's plug-ins.
     *
     * @throws org.hpz.core.InputException if a name or an option is not valid, or a plug-in is unavailable
     */
    public static Wiring open(Pipeline pipeline) {
        return new Wiring(PipelineData.of(pipeline));
    }

    /** Returns the version of hpz. */
    public static String version() {
        String packaged = Wiring.class.getPackage().getImplementationVersion();
        return packaged != null
                ? packaged
                : Wiring.class.getModule().isNamed()
                        ? Wiring.class.getModule().getDescriptor().rawVersion().orElse("unpackaged")
                        : "unpackaged";
    }

    public Plugins plugins() {
        return plugins;
    }

    public Engine engine() {
        return pipeline.checksPlugins() ? task -> engine.run(new CheckedTask(task, this::accuseEngine)) : engine;
    }

    /** An engine's sets rest on the other plug-ins, whose calls are only sampled. So it is named alone only beside ours. */
    private void accuseEngine(String what) {
        boolean othersTrusted = rigorous()
                && Stream.of(solvers.blame(), enclosure.blame(), reduction.blame())
                        .allMatch(Blame::isBuiltIn);
        if (othersTrusted && !engine.blame().isBuiltIn()) {
            throw engine.blame().unsound(what);
        }
        accuseAll(what);
    }

    /** Once the solver has answered without a proof, its tolerances may have lost the point, and the result says so. */
    private void accuseAll(String what) {
        if (rigorous()) {
            throw contradiction(what);
        }
    }

    /** Returns what was chosen, and the work done so far. */
    public Provenance provenance() {
        return new Provenance(
                version(),
                label(Role.ENGINE, engine.blame()),
                label(Role.SOLVER, solvers.blame()),
                label(Role.ENCLOSURE, enclosure.blame()),
                label(Role.REDUCTION, reduction.blame()),
                List.of(
                        solvers.meter().usage(Role.SOLVER),
                        enclosure.meter().usage(Role.ENCLOSURE),
                        reduction.meter().usage(Role.REDUCTION)));
    }

    /** Returns the failure of a run that has contradicted itself, which names the plug-ins in use. */
    public SoundnessException contradiction(String what) {
        Provenance used = provenance();
        return new SoundnessException("the run contradicts itself: " + what
                + ". One of the plug-ins in use is unsound: engine '"
                + used.engine() + "', solver '" + used.solver() + "', enclosure '" + used.enclosure() + "', reduction '"
                + used.reduction() + "'"
                + (pipeline.checksPlugins() ? "" : ". Run it with --check-plugins to find the one at fault"));
    }

    /** Returns false once the solver has called a set empty, or has given a bound, without a proof. */
    public boolean rigorous() {
        return solvers.rigorous();
    }

    @Override
    public void close() {
        solvers.closeAll();
    }

    private Blame blame(Role role, Class<?> type, Object plugin) {
        return bindings.isOverridden(type)
                ? new Blame(role.word() + " of a Guice module", plugin.getClass(), true)
                : new Blame(pipeline.choice(role).title(), plugin.getClass());
    }

    private String label(Role role, Blame blame) {
        return blame.byModule() ? blame.type().getName() : pipeline.choice(role).toString();
    }
}
