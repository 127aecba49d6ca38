package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeTest {
    @TempDir
    Path folder;

    @Test
    void eachRequestGetsOneLineAndAnEmptyOneStopsThoseBeforeIt() throws Exception {
        Checkout checkout = new Checkout(folder);
        Files.writeString(folder.resolve("requests"), """
                {"args": ["reach", "examples/swing.yaml", "--tolerance", "1e-14", "--timeout", "3600"]}

                {"args": ["verify", "examples/swing.yaml", "--json"]}
                not a request
                {"args": ["serve"]}
                {"args": ["reach", "línea\\nnueva.yaml"]}
                """);
        List<JsonNode> replies = new ArrayList<>();
        for (String line :
                checkout.shell("./hpz serve <requests").exits(0).out().lines().toList()) {
            replies.add(Run.JSON.readTree(line));
        }
        assertEquals(
                List.of(1, 2, 2, 2),
                replies.stream().skip(1).map(reply -> reply.get("exit").asInt()).toList());
        assertTrue(replies.get(0).get("err").asText().matches("(?s).*(interrupted|stopped).*"));
        assertEquals(
                "swing",
                Run.JSON
                        .readTree(replies.get(1).get("out").asText())
                        .get("model")
                        .asText());
        assertTrue(replies.get(4).get("err").asText().contains("nueva.yaml"));
    }
}
