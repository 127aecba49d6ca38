package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.reach.internal.plugin.Choice;
import org.hpz.reach.internal.plugin.Role;
import org.hpz.reach.internal.plugin.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
    @TempDir
    Path folder;

    @Test
    void hasDefaults() {
        assertEquals(
                "adaptive builtin taylor girard", Pipeline.builder().build().toString());
    }

    @Test
    void readsOptionsWhoseValuesHoldCommasAndColons() {
        Choice choice = Choice.parse(Role.SOLVER, " scip : home=C:\\a,b , gap = 0,5,x=y=z");
        assertEquals("scip", choice.name());
        assertEquals(Map.of("home", "C:\\a,b", "gap", "0,5", "x", "y=z"), choice.values());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", ":order=2", "taylor:", "taylor:5", "taylor:=5", "taylor,order=2", "a:k=1,k=2", "a:k=1,=2"})
    void refusesMalformedChoices(String text) {
        assertThrows(InputException.class, () -> Pipeline.builder().enclosure(text));
    }

    @Test
    void aBuilderOverridesTheFileAndKeepsTheRest() throws IOException {
        Path jar = Files.createFile(folder.resolve("mine.jar"));
        Pipeline file = read("""
                engine: direct
                enclosure: {name: taylor, order: 3}
                reduction: pca:a=1,b=2
                plugin-path: mine.jar
                """);
        assertEquals("direct builtin taylor:order=3 pca:a=1,b=2", file.toString());
        Pipeline changed = file.toBuilder().reduction("pca").build();
        assertEquals("direct builtin taylor:order=3 pca", changed.toString());
        assertEquals(List.of(jar), changed.pluginPath());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            enclosur: taylor         | did you mean 'enclosure'
            enclosure: tailor        | did you mean 'taylor'? The valid ones are
            enclosure: zzz           | taylor
            enclosure: taylor:ordr=3 | has no option 'ordr'; did you mean 'order'
            enclosure: taylor:order=2,5 | enclosure 'taylor': option order must be a number
            enclosure: {order: 3}    | 'name' is missing
            enclosure:               | has no value
            enclosure: [taylor]      | a single value
            engine: adaptiv          | adaptive, direct
            engine: direct:zzz=1     | engine 'direct' has no option 'zzz'
            plugin-path: [gone.jar]  | there is no file
            """)
    void namesTheLineOfAFault(String line, String words) {
        InputException fault = assertThrows(InputException.class, () -> {
            try (Wiring wiring = Wiring.open(read("solver: builtin\n" + line))) {
                wiring.engine();
            }
        });
        assertEquals(2, fault.line(), fault::getMessage);
        assertTrue(fault.getMessage().contains(words), fault::getMessage);
    }

    private Pipeline read(String text) throws IOException {
        return Pipeline.read(Files.writeString(folder.resolve("pipeline.yaml"), text));
    }
}
