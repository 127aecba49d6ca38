package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hpz.cli.terminal.ExitCode;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Runs the program on the models and sets of resources/cases, whose answers were worked out without it. */
class CasesTest {
    private static final Path CASES = Run.ROOT.resolve("hpz-cli/src/test/resources/cases");

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicContainer> cases() {
        return Stream.of(
                        "algebra",
                        "chance",
                        "control",
                        "dynamics",
                        "estimation",
                        "files",
                        "flows",
                        "formulas",
                        "input",
                        "language",
                        "models",
                        "plants",
                        "questions",
                        "sets",
                        "stress",
                        "verdicts",
                        "zonoopt")
                .map(file -> DynamicContainer.dynamicContainer(file, tests(file)));
    }

    private List<DynamicTest> tests(String file) {
        List<DynamicTest> tests = new ArrayList<>();
        for (JsonNode given : load(file)) {
            String id = given.get("id").asText();
            tests.add(dynamicTest(id, () -> {
                try {
                    check(given);
                } catch (AssertionError failure) {
                    throw new AssertionError(file + "/" + id + ": " + failure.getMessage(), failure);
                }
            }));
        }
        return tests;
    }

    private static JsonNode load(String file) {
        try (InputStream in = CasesTest.class.getResourceAsStream("/cases/" + file + ".yaml")) {
            LoadSettings settings =
                    LoadSettings.builder().setSchema(new CoreSchema()).build();
            return Run.JSON.valueToTree(new Load(settings).loadFromInputStream(in));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private void check(JsonNode given) throws IOException {
        JsonNode expect = given.get("expect");
        if (given.has("set-file")) {
            checkSet(CASES.resolve(given.get("set-file").asText()), expect);
            return;
        }
        if (given.has("model-file")) {
            checkReach(Run.hpz("reach", CASES.resolve(given.get("model-file").asText()), "--json"), expect);
            return;
        }
        if (given.has("set")) {
            checkSet(
                    Files.writeString(
                            folder.resolve("set.json"), given.get("set").toString()),
                    expect);
            return;
        }
        String text = given.has("model")
                ? given.get("model").toString()
                : given.get("text").asText();
        Path model = Files.writeString(folder.resolve("model.yaml"), text);
        if (given.has("data")) {
            checkEstimate(model, given.get("data").asText(), expect);
        } else if (expect.has("verdicts")) {
            checkVerdicts(model, expect.get("verdicts"));
        } else if (expect.has("won-share")) {
            checkControl(model, (ObjectNode) given.get("model"), expect);
        } else if (given.path("command").path(1).asText().equals("--backward")) {
            checkReach(Run.hpz("reach", model, "--backward", "--json"), expect);
        } else if (expect.has("probability")) {
            checkChances(model, expect.get("probability"));
        } else if (expect.has("safe-share")) {
            checkShare(model, expect.get("safe-share").asDouble());
        } else if (expect.has("last-set")) {
            Path sets = Files.createTempDirectory(folder, "sets");
            JsonNode last =
                    last(Run.hpz("reach", model, "--json", "--sets", sets).exits(0));
            checkSet(sets.resolve("step-" + last.get("k") + ".json"), expect.get("last-set"));
        } else {
            checkReach(Run.hpz("reach", model, "--json"), expect);
        }
    }

    private void checkEstimate(Path model, String data, JsonNode expect) throws IOException {
        Run run = Run.hpz("estimate", model, "--json", "--data", Files.writeString(folder.resolve("data.csv"), data));
        if (expect.has("status")) {
            JsonNode result = run.exits(ExitCode.UNSAFE).json();
            assertEquals(expect.get("status"), result.get("status"));
            assertEquals(expect.get("listed").asInt(), result.get("steps").size());
            return;
        }
        checkReach(run, expect);
        if (expect.has("last")) {
            checkTight(last(run), expect.get("last"));
        }
        for (Map.Entry<String, JsonNode> parameter : expect.path("parameters").properties()) {
            JsonNode found = last(run).get("parameters").get(parameter.getKey());
            ObjectNode box = Run.JSON.createObjectNode();
            box.putArray("lower").add(found.get(0));
            box.putArray("upper").add(found.get(1));
            checkTight(box, Run.JSON.createArrayNode().add(parameter.getValue()));
        }
    }

    private void checkReach(Run run, JsonNode expect) {
        if (expect.has("error") || (expect.has("or-error") && run.exit() == ExitCode.BAD_INPUT)) {
            checkMessage(run, expect);
        } else if (expect.has("status")) {
            JsonNode result = run.exits(ExitCode.UNDECIDED).json();
            assertEquals(expect.get("status"), result.get("status"));
            assertTrue(result.get("steps").size() > 1);
            assertTrue(
                    !expect.has("listed")
                            || expect.get("listed").asInt()
                                    == result.get("steps").size(),
                    run::toString);
        } else if (expect.has("between")) {
            checkTight(last(run.exits(0)).get("between"), expect.get("between"));
            if (expect.has("last")) {
                checkTight(last(run), expect.get("last"));
            }
        } else if (expect.has("listed")) {
            JsonNode result = run.exits(0).json();
            assertEquals(expect.get("listed").asInt(), result.get("steps").size());
        } else if (expect.has("outputs")) {
            for (Map.Entry<String, JsonNode> output : expect.get("outputs").properties()) {
                JsonNode found = last(run.exits(0)).get("outputs").get(output.getKey());
                ObjectNode box = Run.JSON.createObjectNode();
                box.putArray("lower").add(found.get("lower"));
                box.putArray("upper").add(found.get("upper"));
                checkTight(box, Run.JSON.createArrayNode().add(output.getValue()));
            }
        } else if (expect.has("last")) {
            checkTight(last(run.exits(0)), expect.get("last"));
        } else if (expect.has("encloses")) {
            checkEncloses(last(run.exits(0)), expect.get("encloses"));
        } else {
            run.exits(0);
            assertTrue(expect.has("warning") || expect.has("no-warning"), "nothing is expected");
        }
        assertTrue(!expect.has("warning") || warnsOf(run, expect.get("warning")), run::toString);
        assertTrue(!expect.has("no-warning") || !warnsOf(run, expect.get("no-warning")), run::toString);
    }

    /** Returns whether one warning holds all the words. */
    private static boolean warnsOf(Run run, JsonNode words) {
        return run.json()
                .get("warnings")
                .valueStream()
                .anyMatch(warning ->
                        words.valueStream().allMatch(word -> warning.asText().contains(word.asText())));
    }

    private void checkMessage(Run run, JsonNode expect) {
        List<String> exits = expect.has("exit") ? texts(expect.get("exit")) : List.of("2");
        assertTrue(exits.contains(String.valueOf(run.exit())), run::toString);
        String message = run.err()
                .replace(folder.toString(), "")
                .replace(CASES.toString(), "")
                .toLowerCase(Locale.ROOT);
        assertFalse(message.contains("\tat ") || message.contains("exception"), message);
        for (String word : texts(expect.has("error") ? expect.get("error") : expect.get("or-error"))) {
            assertTrue(message.contains(word), () -> "no '" + word + "' in " + message);
        }
    }

    private static void checkVerdicts(Path model, JsonNode wanted) {
        Run run = Run.hpz("verify", model, "--json");
        assertTrue(Set.of(0, 1, 3).contains(run.exit()), run::toString);
        List<String> verdicts = new ArrayList<>();
        for (JsonNode property : run.json().get("properties")) {
            String verdict = property.get("verdict").asText();
            assertTrue(texts(wanted.get(property.get("name").asText())).contains(verdict), property::toString);
            assertEquals(verdict.equals("unsafe"), property.has("counterexample"));
            verdicts.add(verdict);
        }
        assertEquals(wanted.size(), verdicts.size());
        run.exits(verdicts.contains("unsafe") ? 1 : verdicts.contains("unknown") ? 3 : 0);
    }

    private void checkControl(Path model, ObjectNode written, JsonNode expect) throws IOException {
        JsonNode share = Run.hpz("control", model, "--json", "--controller", folder.resolve("controller.json"))
                .exits(0)
                .json()
                .get("share");
        double truth = expect.get("won-share").asDouble();
        double least = share.get("won").asDouble();
        double most = 1 - share.get("lost").asDouble();
        assertTrue(truth - 0.01 <= least && least <= truth && truth <= most && most <= truth + 0.01, share::toString);
        ObjectNode closed = written.deepCopy().put("controller", "controller.json");
        closed.putObject("initial").set("box", expect.get("won-box"));
        Run.hpz("verify", Files.writeString(folder.resolve("closed.yaml"), closed.toString()))
                .exits(0);
    }

    /** The least and the greatest chance are given to four places. */
    private static void checkChances(Path model, JsonNode wanted) {
        JsonNode found = Run.hpz("probability", model, "--json").exits(0).json().get("properties");
        assertEquals(wanted.size(), found.size());
        for (JsonNode property : found) {
            JsonNode truth = wanted.get(property.get("name").asText());
            double below =
                    truth.get(0).asDouble() - property.at("/probability/lower").asDouble();
            double above =
                    property.at("/probability/upper").asDouble() - truth.get(1).asDouble();
            assertTrue(Math.min(below, above) >= -1e-4 && Math.max(below, above) <= 0.0101, property::toString);
        }
    }

    private static void checkShare(Path model, double truth) {
        JsonNode share = Run.hpz("safe-set", model, "--json").exits(0).json().get("share");
        double least = share.get("safe").asDouble();
        double most = 1 - share.get("unsafe").asDouble();
        assertTrue(truth - 0.01 <= least && least <= truth && truth <= most && most <= truth + 0.01, share::toString);
    }

    private void checkSet(Path set, JsonNode expect) throws IOException {
        for (Map.Entry<String, JsonNode> entry : expect.properties()) {
            JsonNode wanted = entry.getValue();
            switch (entry.getKey()) {
                case "error" -> checkMessage(Run.hpz("set", "bounds", set), expect);
                case "bounds" -> checkTight(ask("bounds", set), wanted);
                case "encloses" -> checkEncloses(ask("bounds", set), wanted);
                case "empty", "leaves" ->
                    assertEquals(wanted, ask(entry.getKey(), set).get(entry.getKey()));
                case "contains", "excludes" ->
                    checkPoints(set, wanted, entry.getKey().equals("contains"));
                case "witness" -> {
                    JsonNode found = ask("empty", set).get("witness");
                    for (int i = 0; i < wanted.size(); i++) {
                        assertEquals(wanted.get(i).asDouble(), found.get(i).asDouble(), 1e-4);
                    }
                }
                default -> ShapeChecks.check(set, entry.getKey(), wanted, folder);
            }
        }
    }

    static void checkPoints(Path set, JsonNode points, boolean inside) {
        for (JsonNode point : points) {
            Run run = Run.hpz("set", "contains", set, "--json", "--point=" + String.join(",", texts(point)));
            assertEquals(
                    String.valueOf(inside), run.exits(0).json().get("contains").asText(), point::toString);
        }
    }

    /** The true box is given to about 12 digits. */
    private static void checkTight(JsonNode found, JsonNode box) {
        double size = 0;
        for (JsonNode side : box) {
            size = Math.max(size, Math.max(-side.get(0).asDouble(), side.get(1).asDouble()));
        }
        assertEquals(box.size(), found.get("lower").size());
        for (int i = 0; i < box.size(); i++) {
            double lower = found.get("lower").get(i).asDouble();
            double upper = found.get("upper").get(i).asDouble();
            double least = box.get(i).get(0).asDouble();
            double most = box.get(i).get(1).asDouble();
            assertTrue(lower <= least + 1e-12 * size && upper >= most - 1e-12 * size, () -> "unsound: " + found);
            assertTrue(upper - lower <= 1.0101 * (most - least) + 1e-6 * size, () -> "too wide: " + found);
        }
    }

    /** Exactly, with the printed numbers read as decimals and as doubles. */
    private static void checkEncloses(JsonNode found, JsonNode box) {
        for (int i = 0; i < box.size(); i++) {
            BigDecimal lower = found.get("lower").get(i).decimalValue();
            BigDecimal upper = found.get("upper").get(i).decimalValue();
            BigDecimal least = new BigDecimal(box.get(i).get(0).asText());
            BigDecimal most = new BigDecimal(box.get(i).get(1).asText());
            assertTrue(lower.max(new BigDecimal(lower.doubleValue())).compareTo(least) <= 0, found::toString);
            assertTrue(upper.min(new BigDecimal(upper.doubleValue())).compareTo(most) >= 0, found::toString);
        }
    }

    private static JsonNode ask(String question, Path set) {
        return Run.hpz("set", question, set, "--json").exits(0).json();
    }

    private static JsonNode last(Run run) {
        JsonNode steps = run.json().get("steps");
        return steps.get(steps.size() - 1);
    }

    private static List<String> texts(JsonNode oneOrMany) {
        return oneOrMany.isArray()
                ? oneOrMany.valueStream().map(JsonNode::asText).toList()
                : List.of(oneOrMany.asText());
    }
}
