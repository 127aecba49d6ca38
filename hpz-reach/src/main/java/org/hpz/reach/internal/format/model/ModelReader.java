package org.hpz.reach.internal.format.model;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.Combinations;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Overrides;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.document.ReadFiles;
import org.hpz.reach.internal.format.set.SetFormReader;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.AsWritten;
import org.hpz.reach.internal.model.Destination;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.Lowered;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Players;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Sensor;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.sets.SetBuilder;
import org.jspecify.annotations.Nullable;

/** Reads a model file. */
public final class ModelReader {
    /** For a nonlinear image. It is well below the usual tolerance of a run, of which it should take little. */
    public static final double SET_TOLERANCE = 1e-3;

    private static final long NODES_FOR_INPUTS = 500;

    private final DocNode root;
    private final Path folder;
    private final Assignments assigned;
    private final Declarations names;
    private final SetFormReader sets;
    private final Sides sides;
    private final LawReader laws;
    private final Map<DocNode, Hpz> given;
    private final List<String> notes = new ArrayList<>();

    private ModelReader(DocNode root, Path folder, Overrides overrides, Map<DocNode, Hpz> given) {
        checkKeys(root);
        this.given = given;
        this.root = root;
        this.folder = folder;
        this.assigned = new Assignments(root, overrides.parameters());
        this.names = new Declarations(root, folder, assigned);
        this.sets = new SetFormReader(new SetReader(), folder, names.constants());
        this.sides = new Sides(names.constants());
        this.laws = new LawReader(names.constants());
    }

    public static ModelData read(Path file, Overrides overrides) {
        String name = String.valueOf(file.getFileName());
        String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
        try (ReadFiles files = ReadFiles.open()) {
            return read(ModelDocuments.read(file), stem, Documents.folderOf(file), overrides, files);
        }
    }

    /** Reads the text of a model, which counts as a file of the name "model". */
    public static ModelData parse(String text, Overrides overrides) {
        try (ReadFiles files = ReadFiles.open()) {
            ReadFiles.note("model", text.getBytes(StandardCharsets.UTF_8));
            return read(Documents.parse(text, "model"), "model", Path.of(""), overrides, files);
        }
    }

    /** Reads a document as a model with this name, unless it gives one. Files that it names are relative to the folder. */
    public static ModelData read(DocNode root, String name, Path folder, Overrides overrides) {
        try (ReadFiles files = ReadFiles.open()) {
            return read(root, name, folder, overrides, files);
        }
    }

    private static ModelData read(DocNode root, String name, Path folder, Overrides overrides, ReadFiles files) {
        return Documents.withinMemory(
                root.source(), () -> new ModelReader(root, folder, overrides, Map.of()).model(name, overrides, files));
    }

    /** Reads a document that a program has put together, in which some nodes stand for the given sets. */
    public static ModelData read(DocNode root, Map<DocNode, Hpz> given) {
        try (ReadFiles files = ReadFiles.open()) {
            return new ModelReader(root, Path.of(""), Overrides.NONE, given)
                    .model(root.source(), Overrides.NONE, files);
        }
    }

    private static void checkKeys(DocNode root) {
        if (!root.isMapping()) {
            throw root.expected("a model, with keys such as 'states', 'initial' and 'next'");
        }
        root.checkVersion();
        Labels.checkDescription(root);
        if (root.has("format")) {
            throw root.errorAt("format", "the key 'format' marks a result, but a model is needed here");
        }
        if (!root.has("states") && SetFormReader.FORMS.stream().anyMatch(root::has)) {
            throw root.error("this is a set, but a model is needed here; 'hpz set' and 'hpz plot' take sets");
        }
        DocNode steps = root.get("steps");
        if (steps != null && steps.isScalar() && steps.text().equals("forever")) {
            throw steps.error("a model's steps are a number; for all time, give a property 'steps: [0, forever]'");
        }
        root.allowKeys(
                "version",
                "name",
                "description",
                "states",
                "initial",
                "inputs",
                "input-set",
                "input-sets",
                "controls",
                "controller",
                "target",
                "domain",
                "parameters",
                "sizes",
                "matrices",
                "define",
                "outputs",
                "measurements",
                "assume",
                "tables",
                "networks",
                "modes",
                "next",
                "flow",
                "integrator",
                "time",
                "jumps",
                "steps",
                "properties",
                "$schema");
    }

    private ModelData model(String defaultName, Overrides overrides, ReadFiles files) {
        OptionalInt override = overrides.steps();
        TimeReader time = root.has("time") ? new TimeReader(root, names) : null;
        int stated = time != null
                ? time.steps()
                : (override.isPresent() || root.has("measurements")) && !root.has("steps")
                        ? 0
                        : names.constants().whole(root.require("steps"), "steps", 0, Limits.STEPS);
        int steps = override.orElse(stated);
        ModeReader dynamics = new ModeReader(root, names);
        List<Mode> modes = dynamics.read();
        notes.addAll(dynamics.notes());
        Timing timing = time == null ? null : time.timing(dynamics.jumps());
        modes = time == null ? modes : modes.stream().map(time::holding).toList();
        notes.addAll(dynamics.unheld(modes));
        List<Property> properties = new PropertyReader(names, steps, time).read(root);
        int horizon = steps;
        for (Property property : properties) {
            horizon = Math.max(horizon, property.to());
        }
        List<Sensor> sensors = SensorReader.read(root, names);
        Additions additions = names.additions();
        notes.addAll(names.notes());
        Domain initial = initial();
        Players players = new Players(controls(), inputSets(horizon, stated));
        List<Domain> inputSets = players.disturbances().stream()
                .map(set -> withControls(set, players.controls()))
                .toList();
        List<Interval> start = new ArrayList<>();
        for (Domain domain : List.of(initial, inputSets.get(0))) {
            start.addAll(
                    BoundingBox.crude(domain.set().dimension(), domain.set().parts()));
        }
        start.addAll(Collections.nCopies(1 + additions.delays().size(), Interval.ZERO));
        notes.addAll(dynamics.instabilities(modes, start, steps));
        DocNode name = root.get("name");
        ModelData open = new ModelData(
                name == null ? defaultName : name.text(),
                root.source(),
                names.states().names(),
                names.unknowns(),
                ModelVariants.joined(names.inputs().names(), names.controls().names()),
                initial,
                inputSets,
                modes,
                steps,
                properties,
                List.copyOf(notes),
                additions,
                Lowered.NONE,
                timing,
                new AsWritten(
                        dynamics.period(),
                        names.definitions(),
                        files,
                        overrides,
                        sensors,
                        players,
                        laws.laws(),
                        new Destination(states("target"), states("domain"))));
        return root.has("controller") ? ClosedLoop.of(open, root.require("controller"), folder) : open;
    }

    /** Reads a set of states, if the model has the key. Unlike the initial set, no {@code --set} of a state changes it. */
    private @Nullable Domain states(String key) {
        DocNode node = root.get(key);
        if (node == null) {
            return null;
        }
        SetForm form = product(new BoxReader(sets, sides, names.states()).read(node));
        if (form.dimension() != names.states().names().size()) {
            throw node.error("the set has dimension " + form.dimension() + ", but the model has "
                    + Values.count(names.states().names().size(), "state"));
        }
        return domain(form, node);
    }

    private SetForm controls() {
        return box(DeclaredNames.section(root, "controls"), names.controls(), sides, "control");
    }

    /** Reads inputs or controls that each have a side of their own. */
    private SetForm box(Collection<DocNode.Entry> entries, Coordinates coordinates, Sides reader, String what) {
        List<SetForm> factors = new ArrayList<>();
        for (DocNode.Entry entry : entries) {
            int size = coordinates.sizeOf(entry.name());
            factors.addAll(
                    size == 0
                            ? List.of(reader.choices(entry.value(), entry.name()))
                            : reader.ofVector(entry.value(), entry.name(), size));
        }
        return product(assigned.inBox(factors, coordinates, reader, what));
    }

    private Domain withControls(Domain inputs, SetForm controls) {
        if (controls.dimension() == 0) {
            return inputs;
        }
        DocNode place = root.require("controls");
        SetForm both = inputs.form().dimension() == 0 ? controls : product(List.of(inputs.form(), controls));
        return root.has("input-set") || root.has("input-sets")
                ? new Domain(
                        both,
                        Combinations.listedProduct(
                                List.of(inputs.set(), domain(controls, place).set())),
                        inputs.complete())
                : domain(both, place);
    }

    private Domain initial() {
        return domain(root.require("initial"), names.states(), "state", names.unknownSets());
    }

    private List<Domain> inputSets(int horizon, int stated) {
        DocNode inputs = root.get("inputs");
        boolean listed =
                inputs != null && !inputs.isMapping() && !inputs.oneOrMore().isEmpty();
        String key = root.has("input-sets") ? "input-sets" : "input-set";
        if (root.has("input-set") && root.has("input-sets")) {
            throw root.errorAt(key, "a model has either 'input-set' or 'input-sets', not both");
        }
        if (listed != root.has(key)) {
            throw listed
                    ? root.errorAt("inputs", "a list of inputs needs an 'input-set'; or give ranges, as in {u: [0, 1]}")
                    : root.errorAt(key, "'" + key + "' needs the inputs as a list of names, as in inputs: [u1, u2]");
        }
        if (!listed) {
            Collection<DocNode.Entry> entries = inputs != null && inputs.isMapping() ? inputs.entries() : List.of();
            SetForm box = box(entries, names.inputs(), new Sides(names.constants(), laws), "input");
            return List.of(domain(box, inputs == null ? root : inputs));
        }
        DocNode listing = root.require(key);
        List<Domain> domains = new ArrayList<>();
        for (DocNode node : root.has("input-sets") ? perStep(listing, horizon, stated) : List.of(listing)) {
            Domain domain = domain(node, names.inputs(), "input", List.of());
            if (isEmpty(domain.set())) {
                throw node.error("the input set is empty, so no step can be taken");
            }
            domains.add(domain);
        }
        return List.copyOf(domains);
    }

    /** Constraints may contradict each other in ways that only a search shows. */
    private static boolean isEmpty(Hpz set) {
        return set.isEmpty(new BranchAndBound(), Budget.nodes(NODES_FOR_INPUTS).cancelledWhen(Overtime::isOver))
                == Answer.YES;
    }

    private List<DocNode> perStep(DocNode listing, int horizon, int stated) {
        int count = listing.oneOrMore().size();
        if (horizon == Property.FOREVER) {
            throw root.errorAt("input-sets", "a property for all time needs one 'input-set' for all steps");
        }
        if (count < Math.max(1, horizon)) {
            throw root.errorAt(
                    "input-sets",
                    "'input-sets' has " + Values.count(count, "set") + ", but needs one for each of "
                            + Values.count(Math.max(1, horizon), "step"));
        }
        if (count > Math.max(horizon, stated)) {
            notes.add("Only the first " + horizon + " of the " + count + " input sets are used.");
        }
        return listing.oneOrMore();
    }

    /** Returns the product of the set that a node stands for with further factors. */
    private Domain domain(DocNode node, Coordinates coordinates, String what, List<SetForm> further) {
        Hpz ready = given.get(node);
        List<SetForm> written = ready == null
                ? new BoxReader(sets, sides, coordinates).read(node)
                : List.of(node.locate(() -> InnerForm.of(ready)));
        int dimension = written.stream().mapToInt(SetForm::dimension).sum();
        if (dimension != coordinates.names().size()) {
            throw node.error("the set has dimension " + dimension + ", but the model has "
                    + Values.count(coordinates.names().size(), what));
        }
        List<SetForm> factors =
                new ArrayList<>(assigned.inBox(written, coordinates, sides, what.equals("state") ? "initial" : what));
        factors.addAll(further);
        if (ready == null) {
            return domain(product(factors), node);
        }
        // As the later operand of a product it gets new factors, so one set may serve as the start and as inputs.
        Hpz own = Hpz.point().cartesianProduct(ready);
        return new Domain(
                product(factors),
                Combinations.listedProduct(
                        List.of(own, domain(product(further), node).set())),
                InnerForm.isComplete(ready));
    }

    /** Neighbouring boxes become one, so that the usual model has a plain box. */
    private static SetForm product(List<SetForm> factors) {
        List<SetForm> merged = new ArrayList<>();
        SetForm.Box run = new SetForm.Box(new ArrayList<>(), new ArrayList<>());
        for (SetForm factor : factors) {
            if (factor instanceof SetForm.Box box) {
                if (run.dimension() == 0) {
                    merged.add(run);
                }
                run.lower().addAll(box.lower());
                run.upper().addAll(box.upper());
            } else {
                merged.add(factor);
                run = new SetForm.Box(new ArrayList<>(), new ArrayList<>());
            }
        }
        if (merged.size() <= 1) {
            return merged.isEmpty() ? run : merged.get(0);
        }
        return new SetForm.Combination(SetForm.Operation.PRODUCT, merged);
    }

    private static Domain domain(SetForm form, DocNode place) {
        try {
            return new Domain(form, place.locate(() -> SetBuilder.build(form, SET_TOLERANCE)), true);
        } catch (TooLargeException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}
