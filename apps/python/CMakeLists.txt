# lprisk._core, the binding under the Python package. setup.py builds and installs it.
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.9 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
pybind11_add_module(lprisk-python MODULE NO_EXTRAS ${sources})
lprisk_configure(lprisk-python)
target_link_libraries(lprisk-python PRIVATE lprisk_lowerbound lprisk_models lprisk_reader fmt::fmt)
target_compile_definitions(lprisk-python PRIVATE LPRISK_VERSION="${PROJECT_VERSION}")
# pybind11's headers cost more than the binding does, and only the copy of a table is hot.
target_compile_options(lprisk-python PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(lprisk-python PROPERTIES OUTPUT_NAME _core
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
install(TARGETS lprisk-python DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
