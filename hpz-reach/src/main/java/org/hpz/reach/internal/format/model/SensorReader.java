package org.hpz.reach.internal.format.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.internal.text.Entries;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.Sensor;
import org.hpz.reach.internal.model.SetForm;

/** Reads a model's {@code measurements}. Their names head the columns of data, and no expression can use them. */
final class SensorReader {
    private SensorReader() {}

    static List<Sensor> read(DocNode root, Declarations names) {
        Map<String, Sensor> sensors = new LinkedHashMap<>();
        for (DocNode.Entry entry : DeclaredNames.section(root, "measurements")) {
            if (!entry.value().isMapping()) {
                throw entry.value().expected("a measurement, as in {of: x, noise: [-0.1, 0.1]}");
            }
            DocNode of = entry.value().allowKeys("of", "noise").require("of");
            DocNode noise = entry.value().require("noise");
            Entries value = new FormulaReader(names.dynamics().scope()).entries(of);
            if (!value.isFlat()) {
                throw of.error(value.describe("it") + ", but a measurement is a number or a vector");
            }
            int size = value.size();
            List<DocNode> noises =
                    size == 1 ? List.of(noise) : new Sides(names.constants()).perEntry(noise, entry.name(), size);
            for (int i = 0; i < size; i++) {
                String name = size == 1 ? entry.name() : Entries.entryName(entry.name(), i);
                if (names.inputs().names().contains(name) || sensors.containsKey(name)) {
                    throw entry.key()
                            .error("'" + name
                                    + "' already names an input or a measurement, and so a column of the data");
                }
                sensors.put(name, new Sensor(name, value.at(i), range(names.constants(), noises.get(i), name)));
            }
        }
        return List.copyOf(sensors.values());
    }

    private static Interval range(Values constants, DocNode node, String name) {
        SetForm.Box side = constants.range(node, "the noise of " + name);
        return constants
                .value(side.lower().get(0), node)
                .enclosure()
                .hull(constants.value(side.upper().get(0), node).enclosure());
    }
}
