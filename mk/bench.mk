# The benchmarks. BENCH holds the arguments of bench/run.py, for example BENCH='--quick noise'.

.PHONY: bench
bench: ## Measure generation, maps, noise and meshing beside their peers, which it installs
	$(Q)$(call packages,install,build view bench)
	$(Q)$(MAKE) gen $(BUILD)/bench/noise $(BUILD)/bench/view/mesh
	$(Q)$(PYTHON) bench/run.py --build $(BUILD) $(BENCH)

$(BUILD)/bench/noise: $(call objects,$(wildcard bench/*.c)) $(BUILD)/liborogen.a
	$(call link)

# The peer gets its best flags, fused multiply-adds included.
$(BUILD)/bench/peer_noise.o: bench/peer_noise.c $(BUILD)/settings.txt
	$(call compile,-O3 -march=native -ffp-contract=fast)
