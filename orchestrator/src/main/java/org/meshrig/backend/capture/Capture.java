package org.meshrig.backend.capture;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.meshrig.input.EnvironmentException;
import org.meshrig.input.Micros;

/** A pcap file of Ethernet frames, each once, as its sender sent it. Times are on the mesh's clock. */
public final class Capture implements AutoCloseable {
    private static final int MAGIC_OF_MICROSECONDS = 0xA1B2C3D4;
    private static final int VERSION_2_4 = 0x00020004;
    private static final int LONGEST_FRAME = 1 << 18;
    private static final int ETHERNET = 1;

    private final Path path;
    private final DataOutputStream out;

    private Capture(Path path) throws IOException {
        this.path = path;
        out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(path)));
        for (int word : new int[] {MAGIC_OF_MICROSECONDS, VERSION_2_4, 0, 0, LONGEST_FRAME, ETHERNET}) {
            out.writeInt(word);
        }
    }

    /** Starts the capture of a run's folder. */
    public static Capture in(Path folder) {
        Path path = folder.resolve("pcap").resolve("mesh.pcap");
        try {
            Files.createDirectories(folder.resolve("pcap"));
            return new Capture(path);
        } catch (IOException e) {
            throw EnvironmentException.cannotWrite(path, e);
        }
    }

    public void add(long micros, ByteBuffer frame) {
        byte[] bytes = new byte[frame.remaining()];
        frame.duplicate().get(bytes);
        try {
            out.writeInt((int) (micros / Micros.SECOND));
            out.writeInt((int) (micros % Micros.SECOND));
            out.writeInt(bytes.length);
            out.writeInt(bytes.length);
            out.write(bytes);
        } catch (IOException e) {
            throw EnvironmentException.cannotWrite(path, e);
        }
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw EnvironmentException.cannotWrite(path, e);
        }
    }
}
