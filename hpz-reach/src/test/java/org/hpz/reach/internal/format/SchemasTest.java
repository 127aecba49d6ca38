package org.hpz.reach.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.core.internal.text.Numerals;
import org.hpz.reach.Models;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.format.text.Json;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemasTest {
    private static final String BASE = "memory:/schemas/";
    private static final Path ROOT = Path.of("..");

    private final SchemaRegistry registry = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12, builder -> builder.schemas(SchemasTest::schema));

    private static String schema(String address) {
        try {
            return Files.readString(ROOT.resolve("docs/schemas").resolve(address.substring(BASE.length())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<?> faults(DocNode document) {
        String name = document.has("states") ? "model.schema.json" : "set.schema.json";
        return registry.getSchema(SchemaLocation.of(BASE + name))
                .validate(Json.toText(tree(document)), InputFormat.JSON);
    }

    /** The validator's own YAML parser follows YAML 1.1, in which the name y is a boolean. */
    private static @Nullable Object tree(DocNode node) {
        if (node.isMapping()) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            node.entries().forEach(entry -> map.put(entry.name(), tree(entry.value())));
            return map;
        }
        if (node.isList()) {
            List<@Nullable Object> list = new ArrayList<>();
            node.items().forEach(item -> list.add(tree(item)));
            return list;
        }
        if (node.text().equals("true") || node.text().equals("false")) {
            return node.bool();
        }
        return node.isNull() ? null : Numerals.parse(node.text()) != null ? node.decimal() : node.text();
    }

    @Test
    void everyExampleIsReadAndMeetsItsSchema(@TempDir Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(ROOT.resolve("examples"))) {
            all.filter(file -> file.toString().matches(".*\\.(yaml|json)"))
                    .filter(file -> !ROOT.relativize(file).toString().matches(".*(target|pipeline).*"))
                    .forEach(files::add);
        }
        assertFalse(files.isEmpty());
        files.add(Reading.stored("model-v1.yaml", folder));
        files.add(Reading.stored("set-v1.yaml", folder));
        for (Path file : files) {
            DocNode document = Documents.read(file);
            assertEquals(List.of(), faults(document), file.toString());
            assertTrue((document.has("states")
                            ? Models.read(file).states().size()
                            : SetReader.read(file).dimension())
                    > 0);
        }
    }

    @Test
    void theReferencesOpenWithValidFiles() throws IOException {
        assertEquals(List.of("x", "v"), Reading.model(firstExample("models.md")).states());
        assertEquals(2, Reading.set(firstExample("sets.md")).dimension());
    }

    private String firstExample(String page) throws IOException {
        String text = Files.readString(ROOT.resolve("docs").resolve(page)).split("```(yaml)?", -1)[1];
        assertEquals(List.of(), faults(Documents.parse(text, page)));
        return text;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{boxx: [[0, 1]]}",
                "{box: [[0, 1]], colour: red}",
                "{box: [[0, 1, 2]]}",
                "{box: [[0, 1]], point: [0]}",
                "{union: [{version: 1, point: [0]}]}",
                "{hpz: {Gc: [[1]], E: [[0.5]]}}",
                "{class: Ball, n: 1}",
                "{states: [x], initial: {point: [0]}, steps: 1}",
                "{states: [x], initial: {x: 0}, next: {}, steps: 1}",
                "{states: [x], initial: {point: [0]}, next: {}, modes: [{}], steps: 1}",
                "{states: [x], initial: {point: [0]}, next: {}, steps: 1, properties: [{name: a}]}",
                "{states: [x], initial: {point: [0]}, next: {}, steps: 1, inputs: {u: {oneof: [1]}}}"
            })
    void schemaAndReaderRefuseTheSameFaults(String text) {
        assertFalse(faults(Documents.parse(text, "text")).isEmpty());
        Reading.assertRefused(text.contains("states") ? () -> Reading.model(text) : () -> Reading.set(text), ":1: ");
    }
}
