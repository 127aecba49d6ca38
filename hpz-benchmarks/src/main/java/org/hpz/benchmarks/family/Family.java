package org.hpz.benchmarks.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.tooling.Wording;

/** The families that come with the program. A size and a seed give the same files everywhere. */
public enum Family {
    SUMS(200, 4, 8, 16, 32),
    INTERSECTIONS(200, 3, 6, 9, 12),
    RELU(400, 10, 20, 30, 40),
    PWA(24, 3, 6, 9, 12),
    POLYNOMIAL(100, 4, 8, 12, 16);

    public static final int LEAST_SIZE = 2;

    private static final int DIRECTIONS = 2;

    /** How far beyond the furthest known point a further one is asked about. */
    private static final double BEYOND = 0.1;

    private final int greatestSize;

    @SuppressWarnings("ImmutableEnumChecker") // It is never changed or handed out.
    private final int[] sizes;

    Family(int greatestSize, int... sizes) {
        this.greatestSize = greatestSize;
        this.sizes = sizes;
    }

    public static Family named(String name) {
        List<String> names = Arrays.stream(values()).map(Wording::word).toList();
        if (!names.contains(name)) {
            throw new InputException(Wording.unknown("family", name, names));
        }
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    public int greatestSize() {
        return greatestSize;
    }

    /** Returns the sizes that are run unless others are chosen. */
    public List<Integer> sizes() {
        return Arrays.stream(sizes).boxed().toList();
    }

    /** Returns texts by their files' names: first the set, then its questions and what it refers to. */
    public Map<String, String> files(int size, int seed) {
        String name = Wording.word(this) + "-" + size;
        // The first numbers from neighbouring seeds are nearly the same.
        Random random = new Random(new Random(1000L * seed + size).nextLong());
        Specimen set = switch (this) {
            case SUMS -> new UnionSum(size, random);
            case INTERSECTIONS -> new UnionIntersection(size, random);
            case RELU -> new ReluImage(size, random);
            case PWA -> new SwitchedReach(size, random);
            case POLYNOMIAL -> new BilinearImage(size, random);
        };
        Map<String, String> files = new LinkedHashMap<>();
        files.put(name + ".json", Json.toText(set.form(name)));
        files.put(name + ".questions.json", Json.toText(Json.object("questions", questions(set, random))));
        files.putAll(set.attachments(name));
        return files;
    }

    private static List<Object> questions(Specimen set, Random random) {
        List<Object> questions = new ArrayList<>();
        questions.add(Json.object("ask", "empty", "answer", false));
        for (int i = 0; i < DIRECTIONS; i++) {
            double[] direction = direction(set.inside().length, random);
            double reach = Vectors.dot(direction, set.furthest(direction));
            questions.add(Json.object(
                    "ask",
                    "support",
                    "direction",
                    Vectors.list(direction),
                    set.knowsSupport() ? "answer" : "least",
                    reach));
        }
        questions.add(Json.object("ask", "contains", "point", Vectors.list(set.inside()), "answer", true));
        double[] direction = direction(set.inside().length, random);
        List<Double> beyond = Vectors.list(Vectors.plus(set.furthest(direction), BEYOND, direction));
        questions.add(
                set.knowsSupport()
                        ? Json.object("ask", "contains", "point", beyond, "answer", false)
                        : Json.object("ask", "contains", "point", beyond));
        set.leaves().ifPresent(count -> questions.add(Json.object("ask", "leaves", "answer", count)));
        return questions;
    }

    private static double[] direction(int dimension, Random random) {
        double[] direction = Vectors.draw(random, dimension, 1);
        direction[random.nextInt(dimension)] = random.nextBoolean() ? 1 : -1;
        return direction;
    }
}
