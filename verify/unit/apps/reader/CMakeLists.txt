lprisk_test(test-reader LIBRARIES lprisk_reader fmt::fmt)
