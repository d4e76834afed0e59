lprisk_library(lprisk_output output/files.cpp output/gnuplot.cpp)
lprisk_expose(lprisk_output apps)
target_link_libraries(lprisk_output PUBLIC lprisk_theory PRIVATE fmt::fmt)
target_compile_definitions(lprisk_output INTERFACE LPRISK_VERSION="${PROJECT_VERSION}")

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp report/*.cpp)
add_executable(lprisk-cli ${sources})
lprisk_configure(lprisk-cli)
set_target_properties(lprisk-cli PROPERTIES OUTPUT_NAME lprisk)
# Nothing here is hot, and CLI11 takes twice as long to compile at a higher level.
target_compile_options(lprisk-cli PRIVATE -O1)
target_link_libraries(lprisk-cli PRIVATE
  lprisk_models lprisk_output lprisk_reader
  fmt::fmt CLI11::CLI11 FastFloat::fast_float nlohmann_json::nlohmann_json)
