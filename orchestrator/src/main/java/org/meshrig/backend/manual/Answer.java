package org.meshrig.backend.manual;

/**
 * The holder's reply to a {@link Request}.
 *
 * @param fault empty if the change is in force
 * @param badInput whether the fault is the user's, and not the machine's
 */
record Answer(String fault, boolean badInput) {}
