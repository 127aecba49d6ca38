package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.hpz.core.Interval;
import org.hpz.core.TooLargeException;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.Automaton;
import org.hpz.reach.internal.post.cells.BoxReading;
import org.jspecify.annotations.Nullable;

/**
 * The automata of all properties, read on boxes. A play's <em>memory</em> is the state of each, as the digits of one number. Memory 0
 * owes nothing. A set of memories has a bit for each.
 */
final class Referee {
    private static final int MAX_MEMORIES = Long.SIZE;

    /**
     * What a stage may do to the plays from a box.
     *
     * @param next the memories of those that go on
     * @param mayBreak whether one may break a property, or ask for a condition that is undefined
     * @param mayEnd whether one may be over, with nothing broken
     */
    record Ruling(long next, boolean mayBreak, boolean mayEnd) {}

    private final List<Automaton> automata = new ArrayList<>();
    private final List<List<Test>> atoms = new ArrayList<>();
    private final @Nullable Test assumption;
    private final Function<List<Interval>, BoxReading> reader;
    private final int inputs;
    /** What a unit of each automaton's digit is worth, and last the number of memories. */
    private final int[] places;
    /** For each memory, those that differ from it only in digits that are 0. None of them is harder. */
    private final long[] easier;

    private final int lastSafety;
    private final int lastStage;

    /** Takes the step from which on the model's own are alike. Throws {@link TooLargeException} if there are too many memories. */
    Referee(ModelData model, int steady) {
        this.inputs = model.inputs().size();
        this.places = new int[model.properties().size() + 1];
        places[0] = 1;
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        int safety = -1;
        for (Property property : model.properties()) {
            Automaton automaton = Automaton.of(property);
            places[automata.size() + 1] = places[automata.size()] * automaton.states();
            automata.add(automaton);
            if (places[automata.size()] > MAX_MEMORIES) {
                throw new TooLargeException("the memory of the properties");
            }
            atoms.add(automaton.atoms().stream().map(builder::add).toList());
            safety = automaton.states() == 1 ? Math.max(safety, property.to()) : safety;
        }
        Condition assumed = model.lowered().assumption();
        this.assumption = assumed == null ? null : builder.add(assumed);
        this.reader = BoxReading.reader(builder.build());
        this.easier = new long[places[automata.size()]];
        for (int memory = 0; memory < easier.length; memory++) {
            easier[memory] = 1L << memory;
            for (int i = 0; i < automata.size(); i++) {
                easier[memory] |= easier[memory - digit(memory, i) * places[i]];
            }
        }
        boolean endless = safety == Property.FOREVER;
        this.lastSafety = safety;
        this.lastStage = model.properties().stream()
                .mapToInt(property ->
                        property.to() == Property.FOREVER ? property.from() : property.to() + (endless ? 1 : 0))
                .reduce(endless ? steady : 0, Math::max);
    }

    private int digit(int memory, int automaton) {
        return memory % places[automaton + 1] / places[automaton];
    }

    /** Returns the set of the one memory with which all plays start. */
    long start() {
        int memory = 0;
        for (int i = 0; i < automata.size(); i++) {
            memory += automata.get(i).start() * places[i];
        }
        return 1L << memory;
    }

    /** Returns some memories and all that are easier than one of them. */
    long withEasier(long memories) {
        long all = 0;
        for (long rest = memories; rest != 0; rest &= rest - 1) {
            all |= easier[Long.numberOfTrailingZeros(rest)];
        }
        return all;
    }

    /** Returns those of some memories that are not easier than another of them. */
    long hardest(long memories) {
        long hardest = 0;
        for (long rest = memories; rest != 0; rest &= ~withEasier(hardest)) {
            hardest |= Long.highestOneBit(rest);
        }
        return hardest;
    }

    /** Returns a single memory and all that are harder. */
    long withHarder(long memory) {
        long all = 0;
        for (int other = 0; other < easier.length; other++) {
            all |= (easier[other] & memory) == 0 ? 0 : 1L << other;
        }
        return all;
    }

    boolean isEndless() {
        return lastSafety == Property.FOREVER;
    }

    /** Returns the last step that matters or, if the game is endless, the one from which on all are alike. */
    int lastStage() {
        return lastStage;
    }

    /** Returns the steps that a stage stands for. */
    Interval steps(int stage) {
        return isEndless() && stage == lastStage ? Interval.of(stage, Double.POSITIVE_INFINITY) : Interval.point(stage);
    }

    /** Rules on the plays that meet a stage in a box, with any of some memories. A play that the assumption drops is over. */
    Ruling rule(List<Interval> states, List<Interval> parameters, int stage, long memories) {
        List<Interval> variables = new ArrayList<>(states);
        variables.addAll(parameters);
        variables.addAll(Collections.nCopies(inputs, Interval.ZERO));
        variables.add(steps(stage));
        Hearing hearing = new Hearing(reader.apply(variables), stage);
        Test.Truth kept = assumption == null ? Test.Truth.TRUE : hearing.truth(assumption);
        long next = 0;
        for (long rest = kept == Test.Truth.FALSE ? 0 : memories; rest != 0; rest &= rest - 1) {
            next |= hearing.after(Long.numberOfTrailingZeros(rest));
        }
        long over = stage >= lastSafety ? next & 1 : 0;
        return new Ruling(next & ~over, hearing.mayBreak, over != 0 || kept != Test.Truth.TRUE);
    }

    /** Follows the automata through one stage on one box. */
    private final class Hearing {
        private final BoxReading reading;
        private final int stage;
        private boolean mayBreak;
        private long reached;

        Hearing(BoxReading reading, int stage) {
            this.reading = reading;
            this.stage = stage;
        }

        Test.Truth truth(Test test) {
            boolean defined = reading.isDefined(test);
            mayBreak |= !defined;
            return defined ? reading.truth(test) : Test.Truth.UNKNOWN;
        }

        /** Any state of one automaton may go with any of another. */
        long after(int memory) {
            reached = 1;
            for (int i = 0; i < automata.size(); i++) {
                long before = reached;
                int place = places[i];
                List<Test> tests = atoms.get(i);
                reached = 0;
                automata.get(i).follow(stage, digit(memory, i), atom -> truth(tests.get(atom)), state -> {
                    mayBreak |= state == Automaton.BROKEN;
                    reached |= state == Automaton.BROKEN ? 0 : before << (state * place);
                });
            }
            return reached;
        }
    }
}
