package org.hpz.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hpz.benchmarks.SetProblem.Ask;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** Reads NAME.questions.yaml or NAME.questions.json, which lies beside a set file. */
final class QuestionFile {
    static final String SUFFIX = ".questions";

    private QuestionFile() {}

    static Optional<Path> beside(Path set) {
        return Stream.of(".yaml", ".yml", ".json")
                .map(extension -> set.resolveSibling(OutputPaths.stem(set) + SUFFIX + extension))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** A set without questions is asked whether it is empty. */
    static List<SetProblem> read(Path set) {
        String name = OutputPaths.stem(set);
        Optional<Path> file = beside(set);
        if (file.isEmpty()) {
            return List.of(new SetProblem(name + " empty", set, Ask.EMPTY, List.of(), null));
        }
        List<DocNode> items = Documents.read(file.get())
                .allowKeys("questions")
                .require("questions")
                .oneOrMore();
        List<Ask> asks = items.stream().map(item -> ask(item.require("ask"))).toList();
        List<SetProblem> problems = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Ask ask = asks.get(i);
            String number = asks.indexOf(ask) == asks.lastIndexOf(ask)
                    ? ""
                    : " " + asks.subList(0, i + 1).stream().filter(ask::equals).count();
            DocNode item = items.get(i);
            problems.add(new SetProblem(
                    name + " " + Wording.word(ask) + number, set, ask, vector(ask, item), known(ask, item)));
        }
        return problems;
    }

    private static Ask ask(DocNode word) {
        List<String> words = Arrays.stream(Ask.values()).map(Wording::word).toList();
        if (!words.contains(word.text())) {
            throw word.error(Wording.unknown("question", word.text(), words));
        }
        return Ask.valueOf(word.text().toUpperCase(Locale.ROOT));
    }

    private static List<Expr> vector(Ask ask, DocNode item) {
        List<DocNode> entries = switch (ask) {
            case SUPPORT ->
                item.allowKeys("ask", "direction", "answer", "least", "most")
                        .require("direction")
                        .oneOrMore();
            case CONTAINS ->
                item.allowKeys("ask", "point", "answer").require("point").oneOrMore();
            case EMPTY, LEAVES -> {
                item.allowKeys("ask", "answer");
                yield List.of();
            }
        };
        return entries.stream()
                .map(entry -> entry.locate(() -> Expressions.parse(entry.text(), List.of())))
                .toList();
    }

    private static @Nullable Interval known(Ask ask, DocNode item) {
        DocNode answer = item.get("answer");
        DocNode least = item.get("least");
        DocNode most = item.get("most");
        if (least == null && most == null) {
            return answer == null
                    ? null
                    : Interval.point(
                            ask == Ask.EMPTY || ask == Ask.CONTAINS ? (answer.bool() ? 1 : 0) : answer.nearest());
        }
        double lower = least == null ? Double.NEGATIVE_INFINITY : least.nearest();
        double upper = most == null ? Double.POSITIVE_INFINITY : most.nearest();
        if (answer != null || lower > upper) {
            throw item.error("give either 'answer', or a range from 'least' up to 'most'");
        }
        return Interval.of(lower, upper);
    }
}
