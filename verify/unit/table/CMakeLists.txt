lprisk_test(test-table
  SOURCES cells_test.cpp forms_test.cpp limits_test.cpp observations_test.cpp quotes_test.cpp
    real_files_test.cpp returns_test.cpp round_trip_test.cpp weights_test.cpp
  LIBRARIES lprisk_table fmt::fmt)
