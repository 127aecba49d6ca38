package org.hpz.reach.internal.format.sapo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.core.internal.number.Rational;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;

/** Writes a file's regions as the initial set and the parameters of a model, and notes what must be assumed beside them. */
record SilSets(SilSymbols symbols, SilNodes nodes, List<List<String>> assumptions) {
    /** More cuts than this make a polytope, whose rows are not nested. */
    private static final int MAX_NESTED_CUTS = 20;

    /** Takes whether a set without points is an answer, as it is when Sapo is only asked what is reachable. */
    DocNode initial(SilRegion region, boolean mayBeEmpty) {
        SilNodes here = nodes.at(region.line());
        List<String> names = symbols.all(SilSymbols.Role.VARIABLE).stream()
                .map(SilSymbols.Symbol::name)
                .toList();
        if (!region.chooseFrame() || region.furtherCuts().size() > MAX_NESTED_CUTS) {
            List<SilRegion.Cut> cuts = region.inequalities();
            checkSize(cuts.size(), names.size(), here);
            return here.form(
                    "polytope",
                    here.mapping(
                            List.of("A", "b"),
                            here.list(cuts.stream().map(cut -> here.row(cut.normal(), names))),
                            here.list(cuts.stream().map(cut -> here.term(cut.limit())))));
        }
        DocNode set = parallelotope(region, names, here);
        if (region.isSurelyEmpty()) {
            if (!mayBeEmpty) {
                throw set.error("the directions contradict each other, so the initial set is empty");
            }
            region.furtherCuts().forEach(cut -> assumptions.add(condition(cut)));
            return set;
        }
        for (SilRegion.Cut cut : region.furtherCuts()) {
            set = here.form(
                    "halfspace",
                    here.mapping(
                            List.of("normal", "offset", "of"),
                            here.row(cut.normal(), names),
                            here.term(cut.limit()),
                            set));
        }
        return set;
    }

    private DocNode parallelotope(SilRegion region, List<String> names, SilNodes here) {
        Map<String, SilRegion.Slab> frame = region.frame();
        if (frame.values().stream().allMatch(SilRegion.Slab::isAxis)) {
            return here.form("box", here.mapping(ranges(region, SilSymbols.Role.VARIABLE)));
        }
        checkSize(names.size(), names.size(), here);
        return here.form(
                "map",
                here.mapping(
                        List.of("matrix", "of"),
                        here.list(names.stream()
                                .map(name -> here.row(region.inFrame(SilLinear.of(name)), frame.keySet()))),
                        here.form(
                                "box",
                                here.list(frame.values().stream()
                                        .map(slab -> here.list(
                                                Stream.of(here.term(slab.end(-1)), here.term(slab.end(1)))))))));
    }

    private static void checkSize(long rows, long columns, SilNodes here) {
        if (rows * columns > Limits.REPEATED) {
            throw here.text("")
                    .error("the matrix of the directions is over the limit of " + Limits.REPEATED + " entries");
        }
    }

    /** Returns a range for each parameter. What ties them to each other is assumed. */
    Map<String, DocNode> parameters(SilRegion region) {
        if (!region.chooseFrame()) {
            throw nodes.at(region.line())
                    .text("")
                    .error("the parameters need as many independent directions, each with a lower and an upper bound");
        }
        if (region.isSurelyEmpty()) {
            throw nodes.at(region.line()).text("").error("the directions of the parameters contradict each other");
        }
        Stream.concat(region.slantedSides().stream(), region.furtherCuts().stream())
                .forEach(cut -> assumptions.add(condition(cut)));
        return ranges(region, SilSymbols.Role.PARAMETER);
    }

    private Map<String, DocNode> ranges(SilRegion region, SilSymbols.Role role) {
        Map<String, DocNode> ranges = new LinkedHashMap<>();
        for (SilSymbols.Symbol symbol : symbols.all(role)) {
            SilLinear own = SilLinear.of(symbol.name());
            ranges.put(
                    symbols.nameOf(symbol.name()),
                    nodes.at(symbol.line()).range(region.extreme(own, -1), region.extreme(own, 1)));
        }
        return ranges;
    }

    private static List<String> condition(SilRegion.Cut cut) {
        List<String> words = new ArrayList<>();
        cut.normal().weights().forEach((name, weight) -> {
            Rational size = weight.signum() < 0 ? weight.negate() : weight;
            words.add(words.isEmpty() ? (weight.signum() < 0 ? "-" : "") : weight.signum() < 0 ? " - " : " + ");
            words.addAll(
                    size.equals(Rational.ONE)
                            ? List.of(name)
                            : SilTerm.join(SilTerm.of(size).words(), List.of("*", name)));
        });
        return SilTerm.join(words, List.of(" <= "), cut.limit().words());
    }
}
