# The benchmarks. BENCH holds the arguments of tests/bench/run.py, for example BENCH='--quick noise'.

.PHONY: bench
bench: ## Measure generation, maps, noise, meshing and the viewer beside their peers, which it installs
	$(Q)$(call packages,install,build view display bench)
	$(Q)$(MAKE) gen view python $(addprefix $(BUILD)/tests/bench/,noise heights view/mesh)
	$(Q)$(PYTHON) tests/bench/run.py --build $(BUILD) $(BENCH)

$(BUILD)/tests/bench/noise: $(call objects,$(wildcard tests/bench/*noise.c)) $(BUILD)/libcore.a
	$(call link)

# The archive has the library's own objects.
programs: $(BUILD)/tests/bench/heights
$(BUILD)/tests/bench/heights: %: %.o $(BUILD)/libcore.a
	$(call link)

# The peer gets its best flags, fused multiply-adds included.
$(BUILD)/tests/bench/peer_noise.o: tests/bench/peer_noise.c $(BUILD)/settings.txt
	$(call compile,-O3 -march=native -ffp-contract=fast)
