import org.jspecify.annotations.NullMarked;

/** The command line, comparisons and reports. */
@NullMarked
module dev.thalweg.launcher {
    requires dev.thalweg.engine;
    requires dev.thalweg.problems.model;
    requires dev.thalweg.problems.packing;
    requires com.fasterxml.jackson.core;
    requires d3; // A jar of scripts, which the reports take in whole.
    requires info.picocli;
    requires org.apache.commons.csv;
    requires static org.jspecify;

    opens dev.thalweg.launcher to
            info.picocli;
    opens dev.thalweg.launcher.cli to
            info.picocli;
}
