# A project of its own, since it needs Clang and compiles nothing but the reader. See ./run.
cmake_minimum_required(VERSION 3.22)
project(lprisk-fuzz LANGUAGES CXX)

find_package(Boost 1.74 REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(FastFloat REQUIRED)
find_package(Iconv REQUIRED)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${root} ${PROJECT_BINARY_DIR}/include/lprisk SYMBOLIC)
file(GLOB reader CONFIGURE_DEPENDS ${root}/apps/reader/*/*.cpp)
list(FILTER reader EXCLUDE REGEX "/bench/[^/]*$")

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_executable(fuzz-reader ${reader} reader_fuzzer.cpp)
set_target_properties(fuzz-reader PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_features(fuzz-reader PRIVATE cxx_std_20)
target_compile_definitions(fuzz-reader PRIVATE _GLIBCXX_ASSERTIONS _GLIBCXX_SANITIZE_VECTOR)
target_compile_options(fuzz-reader PRIVATE -O1 -gline-tables-only ${sanitizers})
target_include_directories(fuzz-reader PRIVATE ${PROJECT_BINARY_DIR}/include)
target_link_options(fuzz-reader PRIVATE ${sanitizers})
target_link_libraries(fuzz-reader PRIVATE Boost::headers FastFloat::fast_float fmt::fmt Iconv::Iconv)
