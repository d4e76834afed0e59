lprisk_library(lprisk_output output/files.cpp output/gnuplot.cpp)
target_link_libraries(lprisk_output PUBLIC lprisk_solver PRIVATE fmt::fmt)

add_executable(lprisk-cli
  main.cpp parser.cpp flags.cpp spelling.cpp shared.cpp run.cpp progress.cpp interrupt.cpp
  commands/portfolio.cpp commands/fit.cpp commands/newsvendor.cpp commands/plan.cpp
  report/report.cpp report/text.cpp report/json.cpp report/plots.cpp report/trace.cpp)
lprisk_configure(lprisk-cli)
set_target_properties(lprisk-cli PROPERTIES OUTPUT_NAME lprisk)
# Nothing here is hot, and CLI11 takes twice as long to compile at a higher level.
target_compile_options(lprisk-cli PRIVATE -O1)
target_link_libraries(lprisk-cli PRIVATE
  lprisk_models lprisk_output lprisk_table fmt::fmt CLI11::CLI11 nlohmann_json::nlohmann_json)
