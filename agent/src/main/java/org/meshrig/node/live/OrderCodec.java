package org.meshrig.node.live;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.meshrig.protocol.Settings;
import org.meshrig.protocol.Timers;

/** A letter for the kind of order, then its fields. */
final class OrderCodec implements Codec<Order> {
    @Override
    public void write(DataOutputStream out, Order message) throws IOException {
        if (message instanceof Order.Mark mark) {
            out.writeByte('M');
            out.writeBoolean(mark.audit());
        } else if (message instanceof Order.SendProbe probe) {
            out.writeByte('p');
            out.writeInt(probe.probeId());
            out.writeInt(probe.destination());
        } else if (message instanceof Order.SetLink link) {
            out.writeByte('L');
            out.writeInt(link.from());
            out.writeInt(link.to());
            out.writeDouble(link.loss());
            out.writeLong(link.delayMicros());
            out.writeLong(link.jitterMicros());
            out.writeLong(link.bitsPerSecond());
        } else if (message instanceof Order.RunProtocol run) {
            out.writeByte('P');
            out.writeInt(run.node());
            Fields.putNumbers(out, run.neighbours());
            Fields.putText(out, run.protocol());
            Fields.putTextMap(out, run.settings().values());
            out.writeLong(run.timers().helloMicros());
            out.writeLong(run.timers().tcMicros());
            Fields.putTextMap(out, run.configuration());
            out.writeLong(run.seed());
        } else if (message instanceof Order.RunDaemon run) {
            out.writeByte('D');
            out.writeInt(run.node());
            Fields.putNumbers(out, run.neighbours());
            out.writeInt(run.nodes());
            out.writeBoolean(run.ipv6());
            Fields.putText(out, run.folder());
            Fields.putTexts(out, run.command());
        } else if (message instanceof Order.RunAir run) {
            out.writeByte('A');
            out.writeLong(run.seed());
        } else if (message instanceof Order.Start start) {
            out.writeByte('S');
            out.writeLong(start.time());
            out.writeLong(start.loadPeriodMicros());
        } else {
            out.writeByte('X');
        }
    }

    @Override
    public Order read(ByteBuffer in) {
        return switch (in.get()) {
            case 'M' -> new Order.Mark(Fields.getFlag(in));
            case 'p' -> new Order.SendProbe(in.getInt(), in.getInt());
            case 'L' ->
                new Order.SetLink(in.getInt(), in.getInt(), in.getDouble(), in.getLong(), in.getLong(), in.getLong());
            case 'P' ->
                new Order.RunProtocol(
                        in.getInt(),
                        Fields.getNumbers(in),
                        Fields.getText(in),
                        new Settings(Fields.getTextMap(in)),
                        new Timers(in.getLong(), in.getLong()),
                        Fields.getTextMap(in),
                        in.getLong());
            case 'D' ->
                new Order.RunDaemon(
                        in.getInt(),
                        Fields.getNumbers(in),
                        in.getInt(),
                        Fields.getFlag(in),
                        Fields.getText(in),
                        Fields.getTexts(in));
            case 'A' -> new Order.RunAir(in.getLong());
            case 'S' -> new Order.Start(in.getLong(), in.getLong());
            case 'X' -> new Order.Stop();
            default -> throw new IllegalArgumentException("unknown order");
        };
    }
}
