# What `cmake --install` and CPack deliver. Each folder's CMakeLists.txt installs its own headers.
include(CMakePackageConfigHelpers)

# The library, for find_package(lprisk).
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/lprisk)
install(TARGETS lprisk lprisk_theory lprisk_solver lprisk_lowerbound EXPORT lprisk-targets)
install(EXPORT lprisk-targets NAMESPACE lprisk:: DESTINATION ${config_dir})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/lprisk-config-version.cmake
  COMPATIBILITY SameMajorVersion)
configure_file(.cmake/lprisk-config.cmake.in lprisk-config.cmake @ONLY)
install(FILES .cmake/Findhwy.cmake ${PROJECT_BINARY_DIR}/lprisk-config.cmake
  ${PROJECT_BINARY_DIR}/lprisk-config-version.cmake DESTINATION ${config_dir})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The programs and their manual. A plain `make` builds lprisk-cli alone, and that must be enough
# to install.
if(TARGET lprisk-cli)
  add_dependencies(lprisk-cli lprisk_lowerbound)
  install(TARGETS lprisk-cli)
  install(FILES docs/lprisk.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/docs PATTERN *.1 EXCLUDE)
  install(DIRECTORY paper-figures DESTINATION ${CMAKE_INSTALL_DOCDIR})
  install(FILES experiments/data/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/experiments/data)
  install(CODE "set(source [[${PROJECT_SOURCE_DIR}]])\nset(manual [[${CMAKE_INSTALL_DOCDIR}]])")
  install(SCRIPT .cmake/installed-links.cmake)
endif()
if(TARGET lprisk-study)
  install(TARGETS lprisk-study OPTIONAL)
  file(CONFIGURE OUTPUT lprisk-study.1 CONTENT ".so man1/lprisk.1\n")
  install(FILES ${PROJECT_BINARY_DIR}/lprisk-study.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# The .deb. dpkg-shlibdeps finds the shared libraries that the programs load. The -dev packages
# are what lprisk-config.cmake looks for.
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lprisk developers <nobody@lprisk.invalid>"
  CACHE STRING "The maintainer of the .deb. Debian requires an address, and the project has none")
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/.cmake/debian-policy.cmake)
set(CPACK_PACKAGE_DESCRIPTION
  "A C++ library and programs for risk-averse portfolios, model fitting and
inventory, with proven gaps on tables of scenarios.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "gnuplot-nox | gnuplot, fonts-dejavu-core, libboost-dev, libfmt-dev, libhwy-dev")

# The source archive: the tree without git's files or any build folder.
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME lprisk-${PROJECT_VERSION})
string(REGEX REPLACE "[][.*+?^$()|\\]" "\\\\\\0" source_pattern "${PROJECT_SOURCE_DIR}")
string(REGEX REPLACE "[][.*+?^$()|\\]" "\\\\\\0" build_pattern "${PROJECT_BINARY_DIR}")
set(CPACK_SOURCE_IGNORE_FILES
  "^${source_pattern}/(\\.git|\\.cache|build|build-[^/]*|CMakeUserPresets\\.json)(/|$)"
  "^${build_pattern}(/|$)")
include(CPack)
