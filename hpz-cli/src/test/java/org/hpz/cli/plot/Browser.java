package org.hpz.cli.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.cli.Run;

/** Opens a local page in headless Chromium, which is the program in {@code HPZ_CHROMIUM} or is found on the PATH. */
final class Browser {
    private static final int PATIENCE_SECONDS = 180;

    private static final String WATCH = """
            <script>
            const faults = [];
            addEventListener("error", (event) => faults.push(event.message));
            addEventListener("securitypolicyviolation", (event) => faults.push("blocked " + event.blockedURI));
            </script>
            """;

    private static final String DRIVE = """
            <script>
            const $ = (selector) => document.querySelector(selector);
            const all = (selector) => [...document.querySelectorAll(selector)];
            const visible = (selector) => all(selector).filter((e) => e.getClientRects().length > 0);
            const texts = (selector) => visible(selector).map((e) => e.textContent);
            const enter = (selector, property, value, event) => {
              $(selector)[property] = value;
              $(selector).dispatchEvent(new Event(event));
            };
            const seen = {};
            (async () => { %s })().catch((fault) => faults.push(String(fault))).then(() => {
              seen.faults = faults;
              document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
            });
            </script>
            """;

    private Browser() {}

    /** Runs a script as the page's user, and returns what it put into {@code seen}. The page must raise no error. */
    static JsonNode visit(Path page, String script) throws IOException, InterruptedException {
        Path driven = Files.writeString(
                page.resolveSibling("driven.html"),
                Files.readString(page)
                        .replace("</head>", WATCH + "</head>")
                        .replace("</body>", DRIVE.formatted(script) + "</body>"));
        String document = open(driven);
        Matcher found = Pattern.compile("data-seen=\"([^\"]*)\"").matcher(document);
        assertTrue(found.find(), "the script did not finish");
        JsonNode seen = Run.JSON.readTree(URLDecoder.decode(found.group(1), StandardCharsets.UTF_8));
        assertEquals("[]", seen.get("faults").toString());
        return seen;
    }

    private static String open(Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                program(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + Files.createTempDirectory(page.getParent(), "profile"),
                "--virtual-time-budget=20000",
                "--dump-dom"));
        // Chromium will not start as root with its sandbox.
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        command.add(page.toUri().toString());
        Path out = page.resolveSibling("dom.txt");
        Path err = page.resolveSibling("browser.log");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "the browser did not end");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        assertEquals(0, process.exitValue(), Files.readString(err));
        return Files.readString(out);
    }

    private static String program() {
        String chosen = System.getenv("HPZ_CHROMIUM");
        if (chosen != null) {
            return chosen;
        }
        for (String name : List.of("chromium", "chromium-browser", "google-chrome")) {
            for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
                if (new File(folder, name).canExecute()) {
                    return new File(folder, name).getPath();
                }
            }
        }
        return abort("no Chromium on the PATH; set HPZ_CHROMIUM to the browser's program to test the reports");
    }
}
