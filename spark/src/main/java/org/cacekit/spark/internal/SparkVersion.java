package org.cacekit.spark.internal;

import org.cacekit.api.OptionException;

/** Refuses an older Spark by name, before one of the classes that it lacks is missed. */
public final class SparkVersion {
    private SparkVersion() {}

    public static void require() {
        require(org.apache.spark.package$.MODULE$.SPARK_VERSION());
    }

    public static void require(String version) {
        if (version.matches("[123]\\..*")) {
            throw new OptionException("cacekit needs Spark 4, and this is Spark " + version
                    + ". Use Spark 4, or run cacekit without Spark.");
        }
    }
}
