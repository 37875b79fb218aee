package org.meshrig.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.meshrig.input.InputException;
import org.meshrig.input.TextInput;
import org.meshrig.protocol.Protocol;
import org.meshrig.protocol.Protocols;

/** Makes the protocols in users' jars visible for the length of some work, and to the threads that it starts. */
public final class Plugins {
    private static final String REGISTRATION = "META-INF/services/" + Protocol.class.getName();

    private Plugins() {}

    public static <T> T with(List<String> jars, Supplier<T> work) {
        if (jars.isEmpty()) {
            return work.get();
        }
        URL[] locations = jars.stream().map(jar -> locate(Scenario.toPath(jar))).toArray(URL[]::new);
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(locations, Protocol.class.getClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            requireLoadable(jars);
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static URL locate(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            if (file.getEntry(REGISTRATION) == null) {
                throw new InputException(jar + ": registers no protocol. Name its class in the jar's " + REGISTRATION);
            }
            return jar.toUri().toURL();
        } catch (ZipException e) {
            throw new InputException(jar + ": is not a jar file. Pack the plug-in with the jar tool", e);
        } catch (IOException e) {
            throw TextInput.cannotRead(jar, e);
        }
    }

    private static void requireLoadable(List<String> jars) {
        Set<String> names = new HashSet<>();
        try {
            for (Protocol protocol : Protocols.all()) {
                if (!names.add(protocol.name())) {
                    throw new InputException(String.join(", ", jars) + ": two protocols are named " + protocol.name()
                            + ". Rename the plug-in's");
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    String.join(", ", jars) + ": a protocol cannot be loaded (" + e.getMessage()
                            + "). It needs a public class with a constructor without arguments, compiled for Java 17",
                    e);
        }
    }
}
