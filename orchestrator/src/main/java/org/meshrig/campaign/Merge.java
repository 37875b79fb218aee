package org.meshrig.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.meshrig.input.EnvironmentException;
import org.meshrig.input.InputException;
import org.meshrig.results.Manifest;
import org.meshrig.results.ResultFolder;

/** The shards of one comparison. They are read and never changed. */
final class Merge {
    private final List<ResultFolder> shards;
    private final Map<Manifest.RunId, ResultFolder> holders = new HashMap<>();

    Merge(List<Path> folders) {
        shards = folders.stream().map(ResultFolder::open).toList();
        for (ResultFolder shard : shards) {
            if (!shard.manifest().comparison()) {
                throw new InputException(
                        shard.path() + ": is a single run. Name the folders of meshrig compare --shard");
            }
            if (!shard.manifest().fingerprint().equals(manifest().fingerprint())) {
                throw new InputException(shard.path() + ": is not part of the same comparison as "
                        + shards.get(0).path() + ". Their " + ResultFolder.SCENARIO
                        + ", inputs or meshrig versions differ. Run every shard with the same command");
            }
            Set<Manifest.RunId> missing = Set.copyOf(shard.missingRuns());
            manifest().runs().stream()
                    .filter(run -> !missing.contains(run))
                    .forEach(run -> holders.putIfAbsent(run, shard));
        }
    }

    Manifest manifest() {
        return shards.get(0).manifest();
    }

    List<Manifest.RunId> missingRuns() {
        return manifest().runs().stream()
                .filter(run -> !holders.containsKey(run))
                .toList();
    }

    ResultFolder into(Path path, boolean force) {
        ResultFolder merged = new ResultFolder(path, manifest());
        try {
            for (ResultFolder shard : shards) {
                if (Files.exists(path) && Files.isSameFile(path, shard.path())) {
                    throw new InputException(path + ": is one of the shards. Give --out a folder of its own");
                }
            }
            FolderClaim.clear(path, force);
            for (String name : List.of(ResultFolder.SCENARIO, ResultFolder.INPUTS, ResultFolder.MANIFEST)) {
                copyTree(shards.get(0).path().resolve(name), path.resolve(name));
            }
            for (Map.Entry<Manifest.RunId, ResultFolder> held : holders.entrySet()) {
                copyTree(held.getValue().folderOf(held.getKey()), merged.folderOf(held.getKey()));
            }
        } catch (IOException e) {
            throw EnvironmentException.cannotWrite(path, e);
        }
        return merged;
    }

    private static void copyTree(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(
                        Objects.requireNonNull(copy.toAbsolutePath().getParent()));
                Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }
}
