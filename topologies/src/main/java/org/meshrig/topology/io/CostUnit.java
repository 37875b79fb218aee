package org.meshrig.topology.io;

/** What a file says that its costs mean. */
enum CostUnit {
    /** It does not say. Costs are taken as ETX, and only olsrd's exact mark counts as a broken link. */
    UNSTATED,
    /** ETX from olsrd, which some versions multiply by 1024. From 4096 up a link is broken. */
    ETX,
    /** batman-adv's 255 / TQ, which is the inverse of the share delivered in one direction. */
    INVERSE_TQ,
    /** Something that tells nothing of loss, such as airtime. */
    OTHER
}
