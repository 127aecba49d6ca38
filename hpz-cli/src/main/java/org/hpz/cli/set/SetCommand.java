package org.hpz.cli.set;

import picocli.CommandLine.Command;

/** The group of commands about one set. */
@Command(
        name = "set",
        description = "Answer a question about one set, or write it in another form.",
        subcommands = {
            SetAnswers.BoundsCommand.class,
            SetAnswers.EmptyCommand.class,
            SetAnswers.ContainsCommand.class,
            SetAnswers.LeavesCommand.class,
            ShapeAnswers.SupportCommand.class,
            ShapeAnswers.NearestCommand.class,
            ShapeAnswers.VolumeCommand.class,
            ShapeAnswers.SubsetCommand.class,
            ShapeAnswers.VerticesCommand.class,
            ShapeAnswers.SampleCommand.class,
            SetExports.ExportCommand.class,
            SetExports.ConvertSetCommand.class,
            SetExports.ReduceCommand.class,
            ProblemCommand.class
        },
        footer = {
            "%nExamples:",
            "  hpz set bounds examples/sets/seven-leaves.yaml",
            "  hpz set contains examples/sets/four-obstacles.yaml --point=3,3.75",
            "  hpz set export examples/sets/polar-ring.yaml --out ring.json"
        })
public final class SetCommand {}
