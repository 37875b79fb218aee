package org.meshrig.timers;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.meshrig.input.InputException;
import org.meshrig.input.Micros;
import org.meshrig.input.Numbers;
import org.meshrig.input.Words;
import org.meshrig.protocol.Timers;

/** One node's timers as a routing daemon's configuration. Each text is a whole file that the daemon starts with. */
public enum ConfigFormat {
    /** The limits are those of OLSR's time field. */
    OLSRD(0.063, 3968, 3, """
        Interface "%1$s" {
            HelloInterval %2$s
            HelloValidityTime %3$s
            TcInterval %4$s
            TcValidityTime %5$s
        }
        """),
    OLSRD2(0.1, 1_000_000, 3, """
        [olsrv2]
            tc_interval %4$s
            tc_validity %5$s
        [interface=%1$s]
            hello_interval %2$s
            hello_validity %3$s
        """),
    /** Babel counts in hundredths of a second, in 16 bits, and derives every validity from the intervals. */
    BABELD(0.01, 655, 2, """
        interface %1$s hello-interval %2$s update-interval %4$s
        """),
    BIRD(0.01, 655, 2, """
        protocol device {
        }
        protocol babel {
            ipv4 { import all; export all; };
            ipv6 { import all; export all; };
            interface "%1$s" {
                hello interval %6$d ms;
                update interval %7$d ms;
            };
        }
        """);

    private final double leastSeconds;
    private final double mostSeconds;
    private final int decimals;
    private final String template;

    ConfigFormat(double leastSeconds, double mostSeconds, int decimals, String template) {
        this.leastSeconds = leastSeconds;
        this.mostSeconds = mostSeconds;
        this.decimals = decimals;
        this.template = template;
    }

    /** The word after {@code --format}. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the daemon takes validity times. */
    public boolean hasValidities() {
        return this == OLSRD || this == OLSRD2;
    }

    /** The node's name stands only in a comment. Times that the daemon cannot hold are an input error. */
    public String text(String node, String device, Timers timers, Validities validities) {
        if (!device.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,14}")) {
            throw new InputException(Words.quote(device) + " is no interface's name. Give one such as wlan0");
        }
        try {
            BigDecimal hello = seconds("HELLO interval", Micros.toSeconds(timers.helloMicros()));
            BigDecimal tc = seconds("TC interval", Micros.toSeconds(timers.tcMicros()));
            return "# Node " + Words.quote(node) + "\n"
                    + String.format(
                            Locale.ROOT,
                            template,
                            device,
                            hello,
                            hasValidities() ? seconds("HELLO validity", validities.hello() * hello.doubleValue()) : "",
                            tc,
                            hasValidities() ? seconds("TC validity", validities.tc() * tc.doubleValue()) : "",
                            hello.movePointRight(3).longValue(),
                            tc.movePointRight(3).longValue());
        } catch (InputException e) {
            throw e.at("node " + Words.quote(node));
        }
    }

    /** Rounded to what the daemon can hold. */
    public BigDecimal seconds(String what, double seconds) {
        BigDecimal rounded = BigDecimal.valueOf(seconds).setScale(decimals, RoundingMode.HALF_UP);
        if (rounded.doubleValue() < leastSeconds || rounded.doubleValue() > mostSeconds) {
            throw new InputException(
                    "a " + what + " of " + Micros.format(Micros.ofSeconds(seconds)) + " is outside what "
                            + word() + " takes, " + Numbers.plain(leastSeconds) + "s to " + Numbers.plain(mostSeconds)
                            + "s. Bound the timers, as in pop:min-hello=0.5s:max-tc=10s");
        }
        return rounded;
    }
}
