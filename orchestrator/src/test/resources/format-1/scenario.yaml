---
formatVersion: 1
topology: "inputs/day.json"
links: "ideal"
protocol:
- "olsr"
timers:
- "default"
backend: "sim"
trace: "inputs/day.trace"
probes: "1"
traffic: "uniform"
warm-up: "auto"
duration: "auto"
snapshot-period: "300ms"
seed: "1"
tolerance: "5%"
