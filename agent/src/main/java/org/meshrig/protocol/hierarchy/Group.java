package org.meshrig.protocol.hierarchy;

/** The addresses that share all digits from a level up. Level 0 is one address, and level L the whole network. */
record Group(int level, long prefix) {}
