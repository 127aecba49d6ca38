package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.expr.Condition;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.tooling.Breach;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.ModelDetails.Zone;
import org.jspecify.annotations.Nullable;

/**
 * The picture that shows the region of the worst verdict, for a user who has chosen none.
 *
 * @param axes the coordinates that matter most
 * @param inPlane whether the region shows in their plane, and is best seen there
 * @param margins the property whose margin needs a panel of its own over time, since no single coordinate shows it
 */
public record Focus(List<Integer> axes, boolean inPlane, List<String> margins) {
    /** Returns null if the result has no verdict on a property of the model. */
    public static @Nullable Focus of(Result result, Model model, Map<String, Refutation> refutations) {
        ModelDetails details = ModelDetails.of(model);
        String name = VerdictLines.worstFirst(result.properties()).stream()
                .map(PropertyResult::name)
                .findFirst()
                .orElse(null);
        List<Zone> zones = details.zones().stream()
                .filter(zone -> zone.property().equals(name))
                .toList();
        if (name == null || zones.isEmpty()) {
            return null;
        }
        Refutation refutation = refutations.get(name);
        Breach breach = refutation == null ? null : refutation.breach();
        List<Condition> comparisons = new ArrayList<>();
        if (breach == null) {
            addComparisons(zones.get(0).condition(), comparisons);
        } else {
            breach.comparisons().forEach(broken -> comparisons.add(broken.condition()));
        }
        List<List<Integer>> read = comparisons.stream()
                .limit(Overlays.MOST_CONDITIONS)
                .map(details::columnsOf)
                .filter(columns -> !columns.isEmpty())
                .toList();
        List<Integer> all = read.stream().flatMap(List::stream).distinct().toList();
        if (all.isEmpty()) {
            return null;
        }
        // In a plane, a run that breaks a property within a window cannot be told from one that passes there at another
        // time.
        boolean passing = breach != null && zones.stream().anyMatch(zone -> zone.from() > 0);
        boolean first = all.stream().allMatch(column -> column == 0 || column == 1);
        boolean plane = model.states().size() > 1 && !passing && !all.contains(-1) && (first || all.size() == 2);
        boolean single = all.size() <= TimePlot.MOST_FOCUSED + 1
                && !all.contains(-1)
                && read.stream().allMatch(columns -> columns.size() == 1);
        return new Focus(
                first && plane
                        ? List.of(0, 1)
                        : all.stream()
                                .filter(column -> column >= 0)
                                .sorted()
                                .limit(TimePlot.MOST_FOCUSED + (single ? 1 : 0))
                                .toList(),
                plane,
                single ? List.of() : List.of(name));
    }

    private static void addComparisons(Condition condition, List<Condition> found) {
        if (!condition.sides().isEmpty()) {
            found.add(condition);
        }
        condition.operands().forEach(operand -> addComparisons(operand, found));
    }
}
