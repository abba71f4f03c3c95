package dev.rolandic.cli;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The jar's entry point, which refuses a Java or a Spark that is too old. It alone is compiled for Java 8. */
public final class VersionGate {
    private static final int WRONG_INPUT = 2;

    private VersionGate() {}

    public static void main(String[] arguments) throws Throwable {
        Optional<String> refusal = refusal(System.getProperty("java.specification.version"), sparkVersion());
        if (refusal.isPresent()) {
            if ("cluster".equals(System.getProperty("spark.submit.deployMode"))) {
                // A cluster manager passes an exception on to the submitting host, but not what was printed.
                throw new IllegalStateException(refusal.get());
            }
            System.err.println(refusal.get());
            System.exit(WRONG_INPUT);
        }
        MethodHandles.publicLookup()
                .findStatic(
                        Class.forName("dev.rolandic.cli.Rolandic"),
                        "main",
                        MethodType.methodType(void.class, String[].class))
                .invokeExact(arguments);
    }

    /** A version that cannot be read is let through. */
    static Optional<String> refusal(String java, String spark) {
        if (isBefore(java, 17, 0)) {
            return Optional.of(
                    "Rolandic needs Java 17 or newer, and this is Java " + java + ". Set JAVA_HOME to a newer one.");
        }
        if (isBefore(spark, 3, 5)) {
            return Optional.of("Rolandic needs Spark 3.5 or newer, and this is Spark " + spark
                    + ". Set SPARK_HOME to a newer one.");
        }
        return Optional.empty();
    }

    private static boolean isBefore(String version, int major, int minor) {
        Matcher parts = Pattern.compile("(\\d+)\\.(\\d+)").matcher(version + ".0");
        if (!parts.lookingAt()) {
            return false;
        }
        int found = Integer.parseInt(parts.group(1));
        return found < major || (found == major && Integer.parseInt(parts.group(2)) < minor);
    }

    /** From a file that every Spark has, unlike the classes that read it. */
    private static String sparkVersion() throws IOException {
        Properties build = new Properties();
        try (InputStream in = VersionGate.class.getResourceAsStream("/spark-version-info.properties")) {
            if (in != null) {
                build.load(in);
            }
        }
        return build.getProperty("version", "");
    }
}
