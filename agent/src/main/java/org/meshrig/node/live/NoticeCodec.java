package org.meshrig.node.live;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.meshrig.node.Totals;

/** A letter for the kind of notice, then its fields. */
final class NoticeCodec implements Codec<Notice> {
    private static final int REMOVED = -1;

    @Override
    public void write(DataOutputStream out, Notice message) throws IOException {
        if (message instanceof Notice.NextHop route) {
            begin(out, 'N', route.time());
            out.writeInt(route.destination());
            out.writeInt(route.nextHop());
        } else if (message instanceof Notice.Marked marked) {
            out.writeByte('M');
            out.writeLong(marked.totals().packetsSent());
            out.writeLong(marked.totals().bytesSent());
            Fields.putCounts(out, marked.totals().received());
            Fields.putCounts(out, marked.totals().counters());
            Fields.putNumbers(out, marked.latenessMicros());
        } else if (message instanceof Notice.Entry entry) {
            begin(out, 'E', entry.time());
            out.writeInt(entry.table());
            out.writeLong(entry.key());
            putValue(out, entry.value());
        } else if (message instanceof Notice.Condition condition) {
            begin(out, 'C', condition.time());
            Fields.putText(out, condition.name());
            out.writeBoolean(condition.holds());
        } else if (message instanceof Notice.Delivered probe) {
            begin(out, 'D', probe.time());
            out.writeInt(probe.probeId());
            out.writeInt(probe.hops());
        } else if (message instanceof Notice.Frame frame) {
            begin(out, 'F', frame.time());
            Fields.putBytes(out, frame.bytes());
        } else if (message instanceof Notice.Load load) {
            begin(out, 'L', load.from());
            out.writeLong(load.to());
            out.writeLong(load.drops());
            out.writeLong(load.waitMicros());
            out.writeLong(load.kilobytes());
        } else if (message instanceof Notice.Hello hello) {
            out.writeByte('H');
            out.writeInt(hello.ticket());
            out.writeLong(hello.pid());
            out.writeLong(hello.time());
        } else {
            out.writeByte('R');
        }
    }

    @Override
    public Notice read(ByteBuffer in) {
        return switch (in.get()) {
            case 'N' -> new Notice.NextHop(in.getLong(), in.getInt(), in.getInt());
            case 'M' ->
                new Notice.Marked(
                        new Totals(in.getLong(), in.getLong(), Fields.getCounts(in), Fields.getCounts(in)),
                        Fields.getNumbers(in));
            case 'E' -> new Notice.Entry(in.getLong(), in.getInt(), in.getLong(), getValue(in));
            case 'C' -> new Notice.Condition(in.getLong(), Fields.getText(in), Fields.getFlag(in));
            case 'D' -> new Notice.Delivered(in.getLong(), in.getInt(), in.getInt());
            case 'F' -> new Notice.Frame(in.getLong(), ByteBuffer.wrap(Fields.getBytes(in)));
            case 'L' -> new Notice.Load(in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong());
            case 'H' -> new Notice.Hello(in.getInt(), in.getLong(), in.getLong());
            case 'R' -> new Notice.Ready();
            default -> throw new IllegalArgumentException("unknown notice");
        };
    }

    private static void begin(DataOutputStream out, char kind, long time) throws IOException {
        out.writeByte(kind);
        out.writeLong(time);
    }

    private static void putValue(DataOutputStream out, long @Nullable [] value) throws IOException {
        out.writeInt(value == null ? REMOVED : value.length);
        for (int i = 0; value != null && i < value.length; i++) {
            out.writeLong(value[i]);
        }
    }

    private static long @Nullable [] getValue(ByteBuffer in) {
        int length = in.getInt();
        if (length == REMOVED) {
            return null;
        }
        long[] value = new long[length];
        for (int i = 0; i < length; i++) {
            value[i] = in.getLong();
        }
        return value;
    }
}
