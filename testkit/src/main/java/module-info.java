import org.jspecify.annotations.NullMarked;

/** The contract that every provider passes. Extend the class for your kind of provider in a JUnit 5 test. */
@NullMarked
module dev.thalweg.testkit {
    requires transitive dev.thalweg.engine;
    requires transitive org.junit.jupiter.api;
    requires org.assertj.core;
    requires static org.jspecify;

    exports dev.thalweg.testkit;

    opens dev.thalweg.testkit to
            org.junit.platform.commons;
}
