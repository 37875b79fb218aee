package org.meshrig.backend.daemon;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshrig.protocol.Profile;
import org.meshrig.protocol.Setting;

/**
 * What an adapter file says.
 *
 * @param traffic an nftables match for the daemon's packets
 * @param quiet a formula, as is {@code join}
 * @param agent the protocol that speaks the daemon's language, or null
 */
record Adapter(
        String name,
        String binary,
        boolean ipv6,
        String traffic,
        List<String> arguments,
        String config,
        TimerLimits timers,
        String quiet,
        String join,
        List<Setting> settings,
        List<Profile> profiles,
        @Nullable String agent) {}
