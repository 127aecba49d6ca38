package org.hpz.benchmarks;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.hpz.benchmarks.family.Family;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Pipeline;
import org.hpz.reach.tooling.SetQuestions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default solver does not get lost: it answers within a number of nodes, which is the same on every machine. */
class FamilySearchTest {
    @TempDir
    Path folder;

    private void solves(Family family, int size, int seed, long nodes) {
        Map<String, String> files = family.files(size, seed);
        Folders.writeNew(folder, files);
        for (SetProblem problem :
                QuestionFile.read(folder.resolve(files.keySet().iterator().next()))) {
            Budget budget = Budget.nodes(nodes);
            try (SetQuestions set = new SetQuestions(problem.file(), Pipeline.defaults(), budget, budget)) {
                SetProblem.Finding found = problem.put(set, 1e-4);
                assertTrue(found.decided(), problem.name());
                assertFalse(
                        problem.known() != null && problem.contradict(found.value(), problem.known()), problem.name());
            }
        }
    }

    @Test
    void aNetwork() {
        solves(Family.RELU, 36, 2, 5000);
    }

    @Test
    void intersectedUnions() {
        solves(Family.INTERSECTIONS, 12, 2, 1000);
    }
}
