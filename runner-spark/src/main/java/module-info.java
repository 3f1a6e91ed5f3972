import org.jspecify.annotations.NullMarked;

/** Runs trials on Apache Spark, which it finds when it connects: Spark's jars cannot be modules. */
@NullMarked
module dev.thalweg.runner.spark {
    requires dev.thalweg.api;
    requires static org.jspecify;

    provides dev.thalweg.api.Runner with
            dev.thalweg.runner.spark.SparkRunner;
}
