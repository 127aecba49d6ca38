package org.hpz.reach.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.reach.Overrides;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Encodings;
import org.hpz.reach.internal.format.matlab.MatReader;
import org.hpz.reach.internal.format.model.ModelReader;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.model.Transition;

/** The target for Jazzer. The first byte picks a reader, out of which only an {@link InputException} may come. */
public final class ReaderFuzzer {
    static final String EXPRESSION = "0";
    static final String CONDITION = "1";
    static final String MODEL = "2";
    static final String SET = "3";
    static final String MAT = "4";

    private static final List<String> NAMES = List.of("x", "y", "θ");
    private static final Path HERE = Path.of("");

    private ReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        try {
            read(String.valueOf((char) input[0]), Arrays.copyOfRange(input, 1, input.length));
        } catch (InputException refusal) {
            if (refusal.reason().isBlank()) {
                throw new AssertionError("a refusal names no cause", refusal);
            }
        }
    }

    private static void read(String reader, byte[] content) {
        String text = new String(content, UTF_8);
        switch (reader) {
            case EXPRESSION -> compile(Expressions.parse(text, NAMES));
            case CONDITION -> compile(Expr.choose(Expressions.parseCondition(text, NAMES), Expr.PI, Expr.PI));
            case MODEL, SET -> document(reader, Encodings.decode(content));
            case MAT -> MatReader.read(content, "input");
            default -> {}
        }
    }

    private static void compile(Expr expr) {
        if (VectorFunction.of(NAMES.size(), List.of(expr)).outputs() != 1) {
            throw new AssertionError("one expression must give one result: " + expr);
        }
    }

    private static void document(String reader, String text) {
        DocNode root = Documents.parse(text, "input");
        if (leavesFolder(root, false)) {
            return;
        }
        if (reader.equals(SET)) {
            SetReader.parse(text, "input", HERE);
        } else if (new Transition(ModelReader.read(root, "input", HERE, Overrides.NONE)).modeCount() == 0) {
            throw new AssertionError("a model must have a mode");
        }
    }

    /** Keeps the run to the files of its own working directory. */
    private static boolean leavesFolder(DocNode node, boolean namesFiles) {
        if (node.isMapping()) {
            return node.entries().stream()
                    .anyMatch(entry -> leavesFolder(
                            entry.value(),
                            namesFiles || List.of("file", "networks").contains(entry.name())));
        }
        if (node.isList()) {
            return node.items().stream().anyMatch(item -> leavesFolder(item, namesFiles));
        }
        return namesFiles && (node.text().contains("/") || node.text().contains("\\"));
    }
}
