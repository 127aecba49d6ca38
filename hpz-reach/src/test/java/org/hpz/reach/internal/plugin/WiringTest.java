package org.hpz.reach.internal.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionProvider;
import org.hpz.core.spi.Witness;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Provenance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class WiringTest {
    private static final Hpz BOX = Hpz.box(List.of(Interval.UNIT));
    private static final Budget BUDGET = Budget.nodes(10);
    private static final VectorFunction IDENTITY = VectorFunction.of(1, List.of(Expr.variable(0, "x")));

    @TempDir
    Path folder;

    /** Gives one answer, and remembers who asked. */
    private static final class Recording implements EmptinessSolver {
        final Set<Thread> callers = ConcurrentHashMap.newKeySet();
        final Emptiness answer;
        int closings;

        Recording(Emptiness answer) {
            this.answer = answer;
        }

        @Override
        public Emptiness check(Hpz set, Budget budget) {
            callers.add(Thread.currentThread());
            return answer;
        }

        @Override
        public Extremum bound(Hpz set, int coordinate, boolean upper, double tolerance, Budget budget) {
            return new Extremum(7, Optional.empty(), Rigor.NUMERICAL);
        }

        @Override
        public void close() {
            closings++;
        }
    }

    public static class Mine implements ReductionProvider {
        @Override
        public String id() {
            return "mine";
        }

        @Override
        public String description() {
            return "Returns a box.";
        }

        @Override
        public Reduction create(Options options) {
            return (set, terms) -> BOX;
        }
    }

    public static final class Absent extends Mine {
        @Override
        public Optional<String> whyUnavailable() {
            return Optional.of("install the library");
        }
    }

    @Test
    void givesEachThreadItsOwnSolverAndClosesThemAll() throws InterruptedException {
        List<Recording> made = new CopyOnWriteArrayList<>();
        Pipeline pipeline = Pipeline.builder()
                .override(binder -> binder.bind(EmptinessSolver.class).toProvider(() -> {
                    Recording solver = new Recording(new Emptiness.Empty(Rigor.PROVED));
                    made.add(solver);
                    return solver;
                }))
                .build();
        try (Wiring wiring = Wiring.open(pipeline)) {
            askFromFourThreads(wiring);
            assertEquals(400, wiring.provenance().usage().get(0).calls());
            assertTrue(wiring.rigorous());
        }
        assertEquals(4, made.size());
        for (Recording solver : made) {
            assertEquals(1, solver.callers.size());
            assertEquals(1, solver.closings);
        }
    }

    @Test
    void leavesTheUsersOwnInstanceOpen() throws InterruptedException {
        Recording solver = new Recording(new Emptiness.Unknown("no idea"));
        try (Wiring wiring = open(EmptinessSolver.class, solver)) {
            askFromFourThreads(wiring);
            assertEquals(Recording.class.getName(), wiring.provenance().solver());
        }
        assertEquals(4, solver.callers.size());
        assertEquals(0, solver.closings);
    }

    @Test
    void anUnprovedEmptyOrBoundIsNotRigorousButAnUnprovedWitnessIs() {
        Witness witness = new Witness(0, Map.of(), List.of(0.0));
        try (Wiring wiring =
                open(EmptinessSolver.class, new Recording(new Emptiness.NonEmpty(witness, Rigor.NUMERICAL)))) {
            wiring.plugins().solver().check(BOX, BUDGET);
            assertTrue(wiring.rigorous());
            assertEquals(
                    7, wiring.plugins().solver().bound(BOX, 0, true, 0, BUDGET).bound());
            assertFalse(wiring.rigorous());
        }
        try (Wiring wiring = open(EmptinessSolver.class, new Recording(new Emptiness.Empty(Rigor.NUMERICAL)))) {
            wiring.plugins().solver().check(BOX, BUDGET);
            assertFalse(wiring.rigorous());
        }
    }

    @Test
    void countsEachRunOfAPipelineOnItsOwn() {
        for (int run = 0; run < 2; run++) {
            try (Wiring wiring = Wiring.open(Pipeline.defaults())) {
                wiring.plugins().reduction().reduce(BOX, 3);
                List<Provenance.Usage> usage = wiring.provenance().usage();
                assertEquals(
                        List.of(0L, 0L, 1L),
                        usage.stream().map(Provenance.Usage::calls).toList());
            }
        }
    }

    @Test
    void namesAPluginThatThrowsOrReturnsTheWrongShape() {
        refuses(() -> enclose((rows, map) -> List.of()), "enclosure", "0 rows for a map with 1 results");
        refuses(() -> enclose((rows, map) -> null), "enclosure", "returned null");
        refuses(() -> enclose((rows, map) -> List.of(rows.get(3))), "WiringTest", "IndexOutOfBounds");
        try (Wiring wiring = open(Reduction.class, (set, terms) -> Hpz.of(2, List.of()))) {
            refuses(() -> wiring.plugins().reduction().reduce(BOX, 1), "reduction", "dimension 2");
        }
        try (Wiring wiring = open(EmptinessSolver.class, (set, budget) -> null)) {
            refuses(() -> wiring.plugins().solver().check(BOX, BUDGET), "solver", "returned null");
        }
    }

    @Test
    void explainsABrokenModule() {
        Pipeline pipeline = Pipeline.builder()
                .override(binder -> binder.bind(Enclosure.class))
                .build();
        refuses(() -> Wiring.open(pipeline), "Guice module", "Enclosure");
    }

    @Test
    void findsProvidersOnThePluginPath() throws IOException {
        try (Wiring wiring = Wiring.open(offering(Mine.class.getName()))) {
            assertSame(BOX, wiring.plugins().reduction().reduce(Hpz.of(1, List.of()), 1));
            assertEquals("mine", wiring.provenance().reduction());
        }
    }

    @Test
    void explainsABadPluginPath() throws IOException {
        refuses(() -> Wiring.open(offering(Absent.class.getName())), "'mine'", "install the library");
        refuses(() -> Wiring.open(offering(Mine.class.getName(), Absent.class.getName())), "offered twice");
        refuses(() -> Wiring.open(offering("org.example.Gone")), "org.example.Gone");
        refuses(() -> Wiring.open(offering()), "no new plug-in", "META-INF/services");
        refuses(() -> Catalog.of(List.of(folder.resolve("gone.jar"))), "gone.jar", "no such file");
        Path text = Files.writeString(folder.resolve("text.jar"), "not a jar");
        refuses(() -> Catalog.of(List.of(text)), "text.jar", "as a jar");
    }

    private Pipeline offering(String... providers) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.write(services.resolve(ReductionProvider.class.getName()), List.of(providers));
        return Pipeline.builder().pluginPath(folder).reduction("mine").build();
    }

    private static void askFromFourThreads(Wiring wiring) throws InterruptedException {
        Runnable ask = () -> {
            for (int i = 0; i < 100; i++) {
                wiring.plugins().solver().check(BOX, BUDGET);
            }
        };
        List<Thread> threads = new ArrayList<>(List.of(new Thread(ask), new Thread(ask), new Thread(ask)));
        threads.forEach(Thread::start);
        ask.run();
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private static void enclose(Enclosure enclosure) {
        try (Wiring wiring = open(Enclosure.class, enclosure)) {
            wiring.plugins().enclosure().enclose(List.of(Polynomial.ZERO), IDENTITY);
        }
    }

    private static <T> Wiring open(Class<T> type, T plugin) {
        return Wiring.open(Pipeline.builder()
                .override(binder -> binder.bind(type).toInstance(plugin))
                .build());
    }

    private static void refuses(Executable action, String... words) {
        String message = assertThrows(InputException.class, action).getMessage();
        for (String word : words) {
            assertTrue(message.contains(word), message);
        }
    }
}
