package org.hpz.reach.internal.format.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.reach.Overrides;
import org.hpz.reach.Subject;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.text.Json;
import org.jspecify.annotations.Nullable;

/** The keys of a result that say what it is about. */
final class SubjectForm {
    private SubjectForm() {}

    /** Adds all but the properties. */
    static void add(Subject subject, Map<String, @Nullable Object> tree) {
        List<Object> files = new ArrayList<>();
        for (Subject.Source file : subject.files()) {
            files.add(Json.object("name", file.name(), "sha256", file.sha256()));
        }
        tree.put("files", files);
        Map<String, @Nullable Object> overrides =
                Json.object("set", subject.overrides().parameters());
        if (subject.overrides().steps().isPresent()) {
            overrides.put("steps", subject.overrides().steps().getAsInt());
        }
        tree.put("overrides", overrides);
        Subject.Options options = subject.options();
        tree.put(
                "options",
                Json.object(
                        "question",
                        options.question(),
                        "tolerance",
                        options.tolerance(),
                        "timeout",
                        options.timeout()));
        if (subject.period() != null) {
            tree.put("period", subject.period());
        }
    }

    /** Returns the start of a property's entry. */
    static Map<String, @Nullable Object> of(Subject.Claim claim) {
        Map<String, @Nullable Object> tree = Json.object("name", claim.name(), "text", claim.text());
        if (claim.expected() != null) {
            tree.put("expected", ResultWriter.word(claim.expected()));
        }
        return tree;
    }

    /** Returns null for a result that does not say. */
    static @Nullable Subject read(DocNode root) {
        DocNode options = root.get("options");
        if (options == null) {
            return null;
        }
        List<Subject.Source> files = new ArrayList<>();
        for (DocNode file : ResultReader.items(root.get("files"))) {
            files.add(new Subject.Source(
                    file.require("name").text(), file.require("sha256").text()));
        }
        List<Subject.Claim> claims = new ArrayList<>();
        for (DocNode property : ResultReader.items(root.get("properties"))) {
            DocNode text = property.get("text");
            DocNode expected = property.get("expected");
            if (text != null) {
                claims.add(new Subject.Claim(
                        property.require("name").text(),
                        text.text(),
                        expected == null ? null : ResultReader.constant(expected, Verdict.values())));
            }
        }
        return new Subject(
                files,
                overrides(root.get("overrides")),
                new Subject.Options(
                        options.require("question").text(),
                        ResultReader.number(options.require("tolerance"), 0),
                        ResultReader.number(options.require("timeout"), 0)),
                claims,
                period(root.get("period")));
    }

    private static @Nullable Double period(@Nullable DocNode node) {
        double period = ResultReader.number(node, 0);
        if (node != null && period < 0) {
            throw node.expected("a positive time");
        }
        return period == 0 ? null : period;
    }

    private static Overrides overrides(@Nullable DocNode node) {
        DocNode steps = node == null ? null : node.get("steps");
        DocNode set = node == null ? null : node.get("set");
        Overrides overrides = steps == null ? Overrides.NONE : Overrides.NONE.withSteps(steps.integer(0, Limits.STEPS));
        for (DocNode.Entry entry : set == null ? List.<DocNode.Entry>of() : set.entries()) {
            overrides = overrides.withParameter(entry.name(), entry.value().text());
        }
        return overrides;
    }
}
