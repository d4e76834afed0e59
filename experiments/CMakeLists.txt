include(${PROJECT_SOURCE_DIR}/.cmake/embed.cmake)
find_package(Threads REQUIRED)

add_subdirectory(problems)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS baselines/*.cpp report/*.cpp runner/*.cpp studies/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cluster_(mpi|single)\\.cpp$")
lprisk_library(lprisk_experiments commands.cpp commit.cpp ${sources})
lprisk_expose(lprisk_experiments experiments)
# The hot loops are in the libraries below. This one is bookkeeping, and slow to optimise.
target_compile_options(lprisk_experiments PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(lprisk_experiments
  PUBLIC lprisk_lowerbound lprisk_models lprisk_output lprisk_problems lprisk_reader fmt::fmt
  PRIVATE FastFloat::fast_float nlohmann_json::nlohmann_json Threads::Threads)

if(LPRISK_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(LPRISK_MPI AND MPI_CXX_FOUND)
  target_sources(lprisk_experiments PRIVATE runner/cluster_mpi.cpp)
  target_link_libraries(lprisk_experiments PRIVATE MPI::MPI_CXX)
  set_target_properties(lprisk_experiments PROPERTIES LPRISK_MPIEXEC ${MPIEXEC_EXECUTABLE})
else()
  target_sources(lprisk_experiments PRIVATE runner/cluster_single.cpp)
endif()

# For the manifest: the versions, and the commit, which is looked up at every build.
set_property(SOURCE report/manifest.cpp PROPERTY COMPILE_DEFINITIONS
  LPRISK_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} ${CMAKE_BUILD_TYPE}"
  LPRISK_EIGEN="${Eigen3_VERSION}" LPRISK_HIGHWAY="${hwy_VERSION}" LPRISK_FMT="${fmt_VERSION}")
add_custom_target(lprisk_commit BYPRODUCTS commit.cpp COMMENT "Looking up the commit" VERBATIM
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
    -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/commit.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/report/commit.cmake)
add_dependencies(lprisk_experiments lprisk_commit)

# The program carries the page's style and the Gnuplot scripts, so it draws from any folder.
lprisk_embed(lprisk_experiments page_style report/page.css)
file(GLOB scripts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/paper-figures/*.gp)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  string(MAKE_C_IDENTIFIER ${name}_gp variable)
  lprisk_embed(lprisk_experiments ${variable} ${script})
  string(APPEND script_includes "#include <embedded/${variable}.hpp>\n")
  string(APPEND script_entries "{\"${name}\", lprisk::embedded::${variable}},\n")
endforeach()
file(CONFIGURE OUTPUT lprisk_experiments-embedded/embedded/scripts.hpp @ONLY CONTENT [[
#include <map>
@script_includes@
inline const std::map<std::string_view, std::string_view> kScripts{@script_entries@};
]])

add_executable(lprisk-study main.cpp)
lprisk_configure(lprisk-study)
target_compile_options(lprisk-study PRIVATE -O0)  # It only parses flags, and CLI11 is slow to optimise.
target_link_libraries(lprisk-study PRIVATE lprisk_experiments CLI11::CLI11)
