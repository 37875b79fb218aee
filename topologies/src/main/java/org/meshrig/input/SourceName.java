package org.meshrig.input;

import java.io.File;

/** A short name for an input, for titles and stored copies. */
public final class SourceName {
    private static final int LONGEST = 60;

    private SourceName() {}

    /** The file's name without its endings, or its folder's where that is only a number. It is safe as a file name. */
    public static String of(File file) {
        File folder = file.getAbsoluteFile().getParentFile();
        String own = stem(file.getName());
        String name = own.matches("\\d*") && folder != null ? stem(folder.getName()) : own;
        return name.matches("[-_\\d]*") ? "mesh" : name;
    }

    private static String stem(String name) {
        String plain = name.replaceFirst("\\..*", "").replaceAll("[^A-Za-z0-9_-]", "");
        return plain.substring(0, Math.min(LONGEST, plain.length()));
    }
}
