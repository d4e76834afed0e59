// The bytes of a source, a piece at a time, with UTF-16 turned into UTF-8.
#pragma once

#include <cstdio>
#include <memory>
#include <string>

#include <lprisk/apps/reader/reader.hpp>

namespace lprisk::reader {

class Input {
 public:
  /// Refuses a file that is not text, and says what to do with it.
  explicit Input(const Source& source);

  /// Appends the next piece. Returns false at the end.
  bool append_to(std::string& text);

  /// In bytes; 0 if it is not known.
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  enum class Encoding { bytes, utf16_little, utf16_big };
  struct Close {
    void operator()(std::FILE* file) const;
  };

  void open(const std::string& path);
  void read_piece();
  void detect_encoding();
  void transcode_to(std::string& text);

  std::unique_ptr<std::FILE, Close> file_;
  std::string_view memory_;
  std::string pending_;
  std::size_t size_ = 0;
  Encoding encoding_ = Encoding::bytes;
};

}  // namespace lprisk::reader
