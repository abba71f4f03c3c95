package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.engine.Engine;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** How a local run uses this machine. */
final class EngineOptions {
    @Option(names = "--cores", paramLabel = "N", description = "The most cores to use locally. Default: all.")
    int cores = Runtime.getRuntime().availableProcessors();

    @Option(names = "--ui", description = "Opens Spark's web page on 127.0.0.1:4040 during a local run.")
    boolean ui;

    Engine open(PrintWriter console) {
        if (cores < 1 || cores > 4096) {
            throw new InputException("--cores " + cores + ": this is out of range. Give a number from 1 to 4096.");
        }
        return new Engine(cores, ui, console, Boolean.getBoolean("rolandic.terminal"));
    }
}
