package org.hpz.reach.internal.format.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.ControlLaw;
import org.hpz.reach.internal.model.ModelVariants;
import org.jspecify.annotations.Nullable;

/** The JSON form of a controller. Its numbers stand for the nearest doubles. */
public final class ControllerFile {
    private static final String FORMAT = "hpz-controller";

    private ControllerFile() {}

    public static Map<String, @Nullable Object> toJson(ControlLaw law) {
        List<String> axes = ModelVariants.joined(law.states(), List.of("step"));
        List<Object> rules = Json.lazyList(
                law.rules().size(),
                i -> law.rules().get(i) instanceof ControlLaw.Fork fork
                        ? Json.object(
                                "if",
                                axes.get(fork.axis()),
                                fork.inclusive() ? "at-most" : "below",
                                fork.at(),
                                "then",
                                fork.below(),
                                "else",
                                fork.above())
                        : Json.object("set", ((ControlLaw.Setting) law.rules().get(i)).values()));
        return Json.object(
                "format", FORMAT, "version", 1, "states", law.states(), "controls", law.controls(), "rules", rules);
    }

    public static ControlLaw read(Path file) {
        if (OutputFiles.extension(file).equals("c")) {
            throw new InputException(file.toString(), 0, "a controller is read from its .json file, not from C");
        }
        DocNode root = Documents.read(file);
        if (!root.isMapping()
                || !root.has("format")
                || !root.require("format").text().equals(FORMAT)) {
            throw root.error("this is no controller; 'hpz control MODEL --controller FILE.json' writes one");
        }
        root.checkVersion();
        root.allowKeys("format", "version", "states", "controls", "rules");
        List<String> states =
                root.require("states").items().stream().map(DocNode::text).toList();
        List<String> controls =
                root.require("controls").items().stream().map(DocNode::text).toList();
        List<String> axes = ModelVariants.joined(states, List.of("step"));
        List<ControlLaw.Rule> rules = new ArrayList<>();
        for (DocNode rule : root.require("rules").items()) {
            rules.add(rule.has("set") ? setting(rule, controls.size()) : fork(rule, axes, rules.size()));
        }
        if (rules.isEmpty()) {
            throw root.errorAt("rules", "a controller needs at least one rule");
        }
        return new ControlLaw(states, controls, List.copyOf(rules));
    }

    private static ControlLaw.Rule setting(DocNode rule, int controls) {
        List<DocNode> values = rule.allowKeys("set").require("set").items();
        if (values.size() != controls) {
            throw rule.error("'set' needs one value for each of " + Values.count(controls, "control"));
        }
        return new ControlLaw.Setting(values.stream().map(DocNode::nearest).toList());
    }

    private static ControlLaw.Rule fork(DocNode rule, List<String> axes, int earlier) {
        String relation = rule.has("at-most") ? "at-most" : "below";
        int axis = axes.indexOf(
                rule.allowKeys("if", relation, "then", "else").require("if").text());
        if (axis < 0) {
            throw rule.errorAt("if", "'if' must name one of the controller's states, or step");
        }
        int below = rule.require("then").integer(0, Integer.MAX_VALUE);
        int above = rule.require("else").integer(0, Integer.MAX_VALUE);
        if (Math.max(below, above) >= earlier) {
            throw rule.error("'then' and 'else' must be the numbers of earlier rules, counted from 0");
        }
        return new ControlLaw.Fork(axis, rule.require(relation).nearest(), rule.has("at-most"), below, above);
    }
}
