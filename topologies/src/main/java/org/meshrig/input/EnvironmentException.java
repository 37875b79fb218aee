package org.meshrig.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;

/** This machine cannot do what was asked: no engine, no permission, a full disk. The command line exits with 4. */
public final class EnvironmentException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public EnvironmentException(String message) {
        super(message);
    }

    public EnvironmentException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A file or folder could not be written. */
    public static EnvironmentException cannotWrite(Path path, IOException cause) {
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new EnvironmentException(
                "cannot write " + path + ": " + reason + ". Check the folder's permissions and the free space.", cause);
    }
}
