package org.example.paper;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.plot.Plot;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Post;
import org.hpz.reach.Simulation;
import org.hpz.reach.Trajectory;

/** Algorithm 1 of Xie, Zhang and Alanwar, "Hybrid Polynomial Zonotopes", on the two modes of its section V. */
public final class AlgorithmOne {
    private AlgorithmOne() {}

    public static void main(String[] args) {
        Model model = Models.builder()
                .name("pwna")
                .states("x1", "x2")
                .initial("x1", "-0.401", "-0.001")
                .initial("x2", "0.76", "1.16")
                .define("q1", "0.017*x1^2 - 0.0028*x1*x2 + 0.017*x2^2")
                .define("q2", "-0.1*x1^2 - 0.1*x2^2")
                .mode(
                        "left",
                        "x1 <= 0",
                        mode -> mode.next("x1", "q1 + 0.75*x1 + 0.25*x2 + 0.25")
                                .next("x2", "q1 - 0.25*x1 + 0.75*x2 - 0.5"))
                .otherwise(
                        "right",
                        mode -> mode.next("x1", "q2 + 0.75*x1 - 0.25*x2 + 0.25")
                                .next("x2", "q2 + 0.25*x1 + 0.75*x2 - 0.5"))
                .steps(5)
                .build();
        Post post = Post.of(model);
        List<Hpz> sets = new ArrayList<>(List.of(model.initialSet()));
        for (int k = 0; k < model.steps(); k++) {
            sets.add(post.apply(k, sets.get(k)));
        }
        List<Trajectory> runs =
                IntStream.range(0, 20).mapToObj(Simulation.of(model)::run).toList();
        Plot.to(Path.of("target/pwna.svg")).withTrajectories(runs).drawSteps(sets, model);
        System.out.println("drew " + sets.size() + " sets and " + runs.size() + " runs to target/pwna.svg");
    }
}
