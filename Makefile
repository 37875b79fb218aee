# make demo, make test, make format, make bench, make reproduce; docs/development.md says what each needs.
MVN ?= mvn -B -ntp

.PHONY: build demo test format clean

build:
	@./meshrig --version

demo:
	./meshrig compare --topology topologies/samples/ninux-like.edges --timers default,pop --failures all \
		--repeats 1 --out meshrig-runs/demo --force

test:
	$(MVN) -Plint clean verify

format:
	$(MVN) -q spotless:apply

clean:
	$(MVN) -q clean
