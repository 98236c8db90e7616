package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.spark.plugin.ExampleModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, run as spark-submit runs it, on two executors that have nothing but Spark on their class path. */
class SubmitIT {
    @TempDir
    Path folder;

    @Test
    void twoExecutorProcessesGiveTheLocalResults() throws Exception {
        Files.writeString(folder.resolve("trial.csv"), Trials.csv(Trials.TRIAL));
        Specification spec = Trials.model()
                .block("mixed")
                .weights("w")
                .settings(Settings.defaults().withBackend("nd4j"))
                .build();

        int status = submit("trial.csv --outcome y --treatment t --receipt r --cluster school --covariates x,z,grade"
                + " --block mixed --weights w --backend nd4j --plugin " + pluginJar());

        String log = Files.readString(folder.resolve("err"));
        assertThat(status).as(log).isZero();
        assertThat(log).contains("(executor 0)", "(executor 1)");
        JsonNode provenance =
                Documents.parse(Files.readString(folder.resolve("out"))).get("provenance");
        assertThat(provenance.at("/build/java").asText())
                .endsWith(Runtime.version().toString());
        assertThat(provenance.get("plugins").findValuesAsText("sha256"))
                .containsExactly(Hashing.sha256()
                        .hashBytes(Files.readAllBytes(folder.resolve("plugin.jar")))
                        .toString());
        Documents.assertSameAnalyses(
                Files.readString(folder.resolve("out")), Trials.LOCAL.estimate(Trials.TRIAL, spec));
    }

    private int submit(String arguments) throws IOException, InterruptedException {
        Files.createDirectory(folder.resolve("jars"));
        Files.createFile(folder.resolve("RELEASE"));
        String spark = Files.readString(Path.of(System.getProperty("spark.classpath")));
        String quickStart = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1";
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of((quickStart + " " + JavaModuleOptions.defaultModuleOptions()).split(" ")));
        command.addAll(
                List.of("-cp", spark, "org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[2,1,1024]"));
        Stream.of(
                        "ui.enabled=false",
                        "driver.host=127.0.0.1",
                        "driver.bindAddress=127.0.0.1",
                        "executor.extraClassPath=" + spark,
                        "executor.extraJavaOptions=" + quickStart,
                        "serializer=org.apache.spark.serializer.KryoSerializer",
                        "scheduler.minRegisteredResourcesRatio=1",
                        "cores.max=2",
                        "sql.shuffle.partitions=4",
                        "sql.adaptive.coalescePartitions.enabled=false")
                .forEach(setting -> command.addAll(List.of("--conf", "spark." + setting)));
        command.add(System.getProperty("submit.jar"));
        command.addAll(List.of(arguments.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        folder.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("spark-submit ends")
                    .isTrue();
            return process.exitValue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }

    private String pluginJar() throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/com.google.inject.Module"));
            jar.write(ExampleModule.class.getName().getBytes(StandardCharsets.UTF_8));
            for (Class<?> type : ExampleModule.class.getNestMembers()) {
                String name = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new JarEntry(name));
                try (InputStream in = type.getResourceAsStream("/" + name)) {
                    in.transferTo(jar);
                }
            }
        }
        return "plugin.jar";
    }
}
