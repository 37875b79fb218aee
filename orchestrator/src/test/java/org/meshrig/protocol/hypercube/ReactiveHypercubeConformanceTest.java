package org.meshrig.protocol.hypercube;

import org.meshrig.protocol.Protocol;

class ReactiveHypercubeConformanceTest extends HypercubeConformanceTest {
    @Override
    protected Protocol protocol() {
        return new ReactiveHypercubeProtocol();
    }
}
