package org.hpz.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.properties.HasOwner;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.core.internal.reduction.Clustering;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.support.RangeBounder;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Reduction;
import org.junit.jupiter.api.Test;

/** Holds each package to what its package-info says that it may use. */
class PackageRulesTest {
    private static final Pattern MAY_USE = Pattern.compile("May use:(.*?)\\.\\s*\\*/", Pattern.DOTALL);

    private static final Map<String, Set<String>> USES = uses();

    private static String moduleOf(String name) {
        return name.replaceFirst("^(org\\.hpz\\.\\w+).*", "$1");
    }

    /** Returns for each package the other packages of its module that it uses, without those of the API. */
    private static Map<String, Set<String>> uses() {
        Map<String, Set<String>> uses = new TreeMap<>();
        for (JavaClass type : BoundariesTest.PRODUCT) {
            String own = type.getPackageName();
            Set<String> used = uses.computeIfAbsent(own, name -> new TreeSet<>());
            for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
                String other =
                        dependency.getTargetClass().getBaseComponentType().getPackageName();
                if (moduleOf(other).equals(moduleOf(own))
                        && !other.equals(own)
                        && !BoundariesTest.API.contains(other)) {
                    used.add(other);
                }
            }
        }
        return uses;
    }

    private static String infoOf(String name) throws IOException {
        String module = "hpz-" + moduleOf(name).substring("org.hpz.".length());
        return Files.readString(
                Run.ROOT.resolve(module + "/src/main/java/" + name.replace('.', '/') + "/package-info.java"));
    }

    /** Returns a package's name as a package-info writes it. */
    private static String shortName(String name) {
        return name.substring(moduleOf(name).length()).replaceFirst("^\\.(internal\\.)?", "");
    }

    @Test
    void eachPackageUsesJustWhatItDeclares() throws IOException {
        List<String> faults = new ArrayList<>();
        for (Map.Entry<String, Set<String>> entry : USES.entrySet()) {
            Matcher declaration = MAY_USE.matcher(infoOf(entry.getKey()));
            if (BoundariesTest.API.contains(entry.getKey())) {
                continue;
            }
            Set<String> declared = new TreeSet<>();
            if (declaration.find()) {
                Pattern.compile("\\w[\\w.]*")
                        .matcher(declaration.group(1))
                        .results()
                        .forEach(word -> declared.add(word.group()));
            }
            Set<String> used = new TreeSet<>();
            entry.getValue().forEach(name -> used.add(shortName(name)));
            if (!declared.equals(used.isEmpty() ? Set.of("nothing") : used)) {
                faults.add(entry.getKey() + " uses " + used + " but declares " + declared);
            }
        }
        assertTrue(USES.get("org.hpz.reach.internal.engine").contains("org.hpz.reach.internal.post"));
        assertTrue(faults.isEmpty(), String.join("\n", faults));
    }

    @Test
    void thePackagesFormLayers() {
        Map<String, Set<String>> left = new TreeMap<>(USES);
        left.keySet().removeAll(BoundariesTest.API);
        int before;
        do {
            before = left.size();
            Set<String> waiting = Set.copyOf(left.keySet());
            left.values().removeIf(used -> Collections.disjoint(used, waiting));
        } while (left.size() < before);
        assertEquals(Set.of(), left.keySet(), "these lie on a cycle, or above one");
    }

    @Test
    void theSchedulerKnowsNoStrategy() {
        for (String used : USES.get("org.hpz.reach.internal.engine")) {
            assertFalse(used.startsWith("org.hpz.reach.internal.engine."), used);
        }
    }

    @Test
    void onlyTheLeafAlgebraHasImagesEnclosedOrReduced() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..internal.engine..", "..internal.question..", "..internal.post", "..internal.post.branch")
                .should()
                .callMethodWhere(JavaCall.Predicates.target(HasOwner.Predicates.With.owner(
                        JavaClass.Predicates.belongToAnyOf(Enclosure.class, Reduction.class))))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(RangeBounder.class, BranchAndBound.class, Clustering.class)
                .check(BoundariesTest.PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, String> seen = new HashMap<>();
        for (JavaClass type : BoundariesTest.PRODUCT) {
            if (type.isTopLevelClass() && !type.getSimpleName().endsWith("-info")) {
                assertNull(seen.put(type.getSimpleName(), type.getName()), type.getName());
            }
        }
    }
}
