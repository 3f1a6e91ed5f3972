package dev.thalweg.runner.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.runner.spark.Processes.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A standalone Spark cluster on 127.0.0.1, started from the jars that Maven fetched. */
final class Standalone {
    private static final Pattern READY = Pattern.compile("Starting Spark master at (spark://127\\.0\\.0\\.1:\\d+)\\s");

    private final Path home;
    private final Path folder;
    private final Processes processes;
    private final String url;

    /** Starts the master alone. */
    Standalone(Path home, Path folder, Processes processes) throws Exception {
        this.home = home;
        this.folder = folder;
        this.processes = processes;
        Child master = start("master.Master", List.of("--host", "127.0.0.1", "--port", "0", "--webui-port", "0"));
        master.await("the master is up", () -> Files.readString(master.err()).contains("ALIVE"));
        Matcher ready = READY.matcher(Files.readString(master.err()));
        assertThat(ready.find()).isTrue();
        url = ready.group(1);
    }

    String url() {
        return url;
    }

    /** Starts a worker with one slot. */
    Child addWorker() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("--host", "127.0.0.1", "--port", "0", "--webui-port", "0", "--cores", "1", "--memory", "1g"));
        arguments.addAll(
                List.of("--work-dir", Files.createTempDirectory(folder, "work").toString(), url));
        return start("worker.Worker", arguments);
    }

    /** Starts the class behind the script spark-submit. */
    Child submit(List<String> arguments) throws IOException {
        return start("SparkSubmit", arguments);
    }

    private Child start(String deployClass, List<String> arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(Processes.JAVA_HOME.resolve("bin/java").toString(), "-Xmx512m"));
        command.addAll(List.of(Processes.FRUGAL.split(" ")));
        command.addAll(List.of(
                "-Djava.io.tmpdir=" + folder,
                "-Dspark.master.rest.enabled=false",
                // A worker that a busy machine keeps from sending heartbeats is not lost.
                "-Dspark.worker.timeout=600",
                "-cp",
                home.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy." + deployClass));
        command.addAll(arguments);
        return processes.start(
                command,
                Map.of(
                        "SPARK_HOME", home.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
    }
}
