cutd_library(generate PUBLIC cutd::graph)
# A fused multiply-add rounds differently, and a seed must give the same graph on every machine.
target_compile_options(cutd_generate PRIVATE -ffp-contract=off)
