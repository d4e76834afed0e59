lprisk_library(lprisk_output output/files.cpp output/gnuplot.cpp)
target_link_libraries(lprisk_output PUBLIC lprisk_solver PRIVATE fmt::fmt)
