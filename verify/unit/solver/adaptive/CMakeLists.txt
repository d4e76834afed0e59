file(GLOB sources CONFIGURE_DEPENDS *.cpp)
lprisk_test(test-adaptive
  SOURCES ${sources} ${PROJECT_SOURCE_DIR}/experiments/baselines/sample_average.cpp
  LIBRARIES lprisk_lowerbound lprisk_models lprisk_problems lprisk_reader)
