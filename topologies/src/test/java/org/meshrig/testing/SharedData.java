package org.meshrig.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds the real data and reference results, which live outside the repository. */
public final class SharedData {
    private SharedData() {}

    /** The root of the checkout. */
    public static Path checkout() {
        return Path.of(System.getProperty("meshrig.checkout", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file such as {@code data/topologies/ninux-126.edges}. The test is skipped without it. */
    public static Path path(String relative) {
        String configured = System.getenv("MESHRIG_SHARED");
        Path root = configured == null ? checkout().resolveSibling("shared") : Path.of(configured);
        Path path = root.resolve(relative);
        require(Files.exists(path), path + " is absent. Set MESHRIG_SHARED to the folder of shared data.");
        return path;
    }

    public static Path ninux() {
        return path("data/topologies/ninux-126.edges");
    }

    public static Path ffwien() {
        return path("data/traces/ffwien-2014/000.edges");
    }

    /** Skips the test with a printed reason unless the condition holds. With CI=true it fails instead. */
    public static void require(boolean condition, String reason) {
        if (condition) {
            return;
        }
        if ("true".equals(System.getenv("CI"))) {
            throw new AssertionError(reason);
        }
        System.err.println("Skipped: " + reason);
        Assumptions.abort(reason);
    }
}
