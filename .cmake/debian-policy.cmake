# CPack runs this on the files of a package. Debian wants a changelog, and it and man pages gzipped.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

set(share "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share")
set(changelog "${share}/doc/lprisk/changelog")
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${changelog}" "lprisk (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the source tree, whose commits record the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
file(GLOB man_pages "${share}/man/man1/*.1")
execute_process(COMMAND gzip -9n "${changelog}" ${man_pages} COMMAND_ERROR_IS_FATAL ANY)
