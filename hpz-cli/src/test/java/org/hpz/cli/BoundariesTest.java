package org.hpz.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps the modules apart, and the public API free of internal types. */
class BoundariesTest {
    static final Set<String> API = Set.of(
            "org.hpz.core",
            "org.hpz.core.expr",
            "org.hpz.core.spi",
            "org.hpz.reach",
            "org.hpz.reach.spi",
            "org.hpz.plot");

    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(
                    place -> !place.matches(Pattern.compile(".*(test-classes|-test|-tests\\.jar!)/org/hpz/.*")))
            .importPackages("org.hpz");

    @Test
    void modulesDependOnlyDownward() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("org.hpz.core..")
                .layer("solvers")
                .definedBy("org.hpz.solvers..")
                .layer("reach")
                .definedBy("org.hpz.reach..")
                .layer("plot")
                .definedBy("org.hpz.plot..")
                .layer("benchmarks")
                .definedBy("org.hpz.benchmarks..")
                .layer("cli")
                .definedBy("org.hpz.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("solvers")
                .mayOnlyAccessLayers("core")
                .whereLayer("solvers")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("reach")
                .mayOnlyAccessLayers("core")
                .whereLayer("plot")
                .mayOnlyAccessLayers("core", "reach")
                .whereLayer("benchmarks")
                .mayOnlyAccessLayers("core", "reach")
                .check(PRODUCT);
    }

    @Test
    void theCommandUsesNoInternalPackage() {
        noClasses()
                .that()
                .resideInAPackage("org.hpz.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.hpz..internal..")
                .check(PRODUCT);
    }

    @Test
    void theLibraryDoesNotUseItsOwnFacade() {
        noClasses()
                .that()
                .resideInAnyPackage("org.hpz.reach", "org.hpz.reach.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.hpz.reach.tooling")
                .check(PRODUCT);
    }

    @Test
    void librariesStayWhereTheyBelong() {
        onlyIn("com.google.inject..", "org.hpz.reach", "org.hpz.reach.internal.plugin..");
        onlyIn("com.sun.jna..", "org.hpz.solvers..");
        onlyIn("org.apache.commons.math3..", "org.hpz.solvers..");
        onlyIn("org.ojalgo.optimisation..", "org.hpz.solvers..");
        onlyIn("picocli..", "org.hpz.cli..");
        onlyIn("org.locationtech..", "org.hpz.plot..");
        onlyIn("java.awt..", "org.hpz.plot..");
    }

    @Test
    void librariesLeaveTheProcessToTheProgram() {
        noClasses()
                .that()
                .resideInAnyPackage("org.hpz.core..", "org.hpz.solvers..", "org.hpz.reach..", "org.hpz.plot..")
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .accessField(System.class, "out")
                .check(PRODUCT);
    }

    @Test
    void onlyTheApiIsExportedToAll() throws IOException {
        Set<String> exported = new TreeSet<>();
        for (String module : List.of("core", "solvers", "reach", "plot", "benchmarks", "cli")) {
            String text = Files.readString(Run.ROOT.resolve("hpz-" + module + "/src/main/java/module-info.java"));
            Pattern.compile("exports ([\\w.]+);")
                    .matcher(text)
                    .results()
                    .forEach(found -> exported.add(found.group(1)));
        }
        assertEquals(API, exported);
    }

    @Test
    void noExportedSignatureMentionsAnInternalType() {
        List<String> signatures = new ArrayList<>();
        for (JavaClass type : PRODUCT) {
            boolean exported =
                    API.contains(type.getPackageName()) || type.getPackageName().endsWith(".tooling");
            if (exported && isVisible(type.reflect())) {
                addSignatures(type.reflect(), signatures);
            }
        }
        assertTrue(signatures.stream().anyMatch(text -> text.contains("Analysis.reach()")));
        assertEquals(
                List.of(),
                signatures.stream().filter(text -> text.contains(".internal.")).toList());
    }

    private static void onlyIn(String library, String... packages) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    private static void addSignatures(Class<?> type, List<String> signatures) {
        signatures.add(type.toGenericString() + " extends " + type.getGenericSuperclass());
        for (Type parent : type.getGenericInterfaces()) {
            signatures.add(type.getName() + " implements " + parent.getTypeName());
        }
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field.getModifiers())) {
                signatures.add(field.toGenericString());
            }
        }
        List<Executable> members = new ArrayList<>(List.of(type.getDeclaredMethods()));
        members.addAll(List.of(type.getDeclaredConstructors()));
        for (Executable member : members) {
            if (isVisible(member.getModifiers())) {
                signatures.add(member.toGenericString());
            }
        }
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
