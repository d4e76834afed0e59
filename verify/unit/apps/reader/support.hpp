// Shorthands for the reader's tests, whose fixtures are strings.
#pragma once

#include <string>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <lprisk/apps/reader/reader.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::reader {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline Source file(std::string_view text) { return {"test.csv", text}; }

inline auto near(const std::vector<double>& values) {
  return testing::Pointwise(testing::DoubleNear(1e-14), values);
}

template <class Read>
std::string refusal(Read read) {
  try {
    return "(accepted) " + read().notes.understood;
  } catch (const InvalidInput& error) {
    return std::string("(refused) ") + error.what();
  }
}

template <class... Parts>
auto says(Parts... parts) {
  return AllOf(testing::StartsWith("(refused)"), HasSubstr(parts)...);
}

inline std::string returns_refusal(std::string_view text, const ReturnsRequest& request = {},
                                   const Format& format = {}) {
  return refusal([&] { return read_returns(file(text), request, format); });
}

/// The bytes of UTF-16 text, in either order.
inline std::string utf16(std::u16string_view units, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : units) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

}  // namespace lprisk::reader
