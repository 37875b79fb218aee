formatVersion: 1
name: bird-babel
binary: bird
family: ipv6
traffic: {udpPort: 6696}
arguments: [-f, -c, "${config}", -s, bird.ctl]
timers: {hello: 4s, tc: 16s, step: 10ms, least: 50ms, most: 200s}
settling: {quiet: 4*hello + tc, join: 8*hello}
config: |
  log stderr all;
  router id ${routerId};
  protocol device {}
  protocol direct { ipv6; interface "${interface}"; }
  protocol kernel { ipv6 { export where source = RTS_BABEL; }; }
  protocol babel {
    ipv6 { import all; export all; };
    interface "${interface}" {
      type wireless;
      hello interval ${1000*hello} ms;
      update interval ${1000*tc} ms;
    };
  }
