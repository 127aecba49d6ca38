package org.hpz.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.hpz.cli.terminal.ExitCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands and the code of the manual, each page from top to bottom. */
class DocsTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```$");
    private static final Pattern EXIT = Pattern.compile("# exit (\\d+)");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>();
        for (String place : List.of("", "docs", "examples")) {
            try (Stream<Path> files = Files.walk(Run.ROOT.resolve(place), place.isEmpty() ? 1 : 2)) {
                files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
            }
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsAndCodeRun(Path page) throws Exception {
        Checkout checkout = new Checkout(folder);
        for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
            if (block.group(1).equals("sh")) {
                runCommands(page, block.group(2), checkout);
            } else if (block.group(1).equals("java")) {
                runCode(page, block.group(2), checkout);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        String prose = BLOCK.matcher(Files.readString(page)).replaceAll("").replaceAll("`[^`\\n]*`", "");
        for (MatchResult link : LINK.matcher(prose).results().toList()) {
            assertTrue(Files.exists(page.resolveSibling(link.group(1))), () -> page + " links to " + link.group(1));
        }
    }

    @Test
    void examplesInTheHelpRun() throws Exception {
        Checkout checkout = new Checkout(folder);
        for (String command : List.of("reach", "verify", "safe-set", "sweep")) {
            List<String> examples = Run.hpz(command, "--help")
                    .out()
                    .lines()
                    .filter(line -> line.startsWith("  hpz "))
                    .toList();
            assertFalse(examples.isEmpty());
            for (String example : examples) {
                Run run = checkout.shell("./" + example.strip());
                assertTrue(run.exit() <= ExitCode.UNSAFE, () -> example + ": " + run);
            }
        }
    }

    private static void runCommands(Path page, String block, Checkout checkout) throws Exception {
        for (String line : block.replace("\\\n", " ").lines().map(String::strip).toList()) {
            if (line.startsWith("./hpz")) {
                Matcher exit = EXIT.matcher(line);
                Run run = checkout.shell(line);
                assertEquals(
                        exit.find() ? Integer.parseInt(exit.group(1)) : 0,
                        run.exit(),
                        () -> page.getFileName() + ": " + line + "\n" + run.err());
            }
        }
    }

    private static void runCode(Path page, String block, Checkout checkout) throws Exception {
        StringBuilder imports = new StringBuilder();
        StringBuilder statements = new StringBuilder();
        block.lines().forEach(line -> (line.strip().startsWith("import ") ? imports : statements).append(line + "\n"));
        Path classes = Files.createDirectories(checkout.root.resolve("classes"));
        Path source = Files.writeString(
                classes.resolve("Snippet.java"),
                imports + "class Snippet { public static void main(String[] args) throws Exception {\n" + statements
                        + "}}\n");
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", Checkout.CLASS_PATH, source.toString()};
        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
        assertEquals(0, status, () -> page.getFileName() + ": " + messages.toString(UTF_8));
        Run run = checkout.shell(Checkout.java("-ea Snippet"));
        assertEquals(0, run.exit(), () -> page.getFileName() + ": " + block + run.err());
    }
}
