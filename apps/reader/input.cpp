#include <algorithm>
#include <array>
#include <cerrno>
#include <iterator>
#include <system_error>

#include <boost/locale/utf.hpp>
#include <sys/stat.h>

#include <lprisk/apps/reader/input.hpp>
#include <lprisk/apps/reader/text.hpp>

namespace lprisk::reader {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t piece_bytes = std::size_t{64} << 10;

struct Signature {
  std::string_view start;
  std::string_view advice;
};

constexpr std::array signatures = {
    Signature{"PK\x03\x04",
              "a workbook (.xlsx, .ods) or a zip archive; save the sheet as CSV, or unzip it"},
    Signature{"\xD0\xCF\x11\xE0", "an Excel workbook (.xls); save the sheet as CSV"},
    Signature{"\x1F\x8B", "compressed with gzip; unpack it, or use: gzip -dc FILE | lprisk ... -"},
    Signature{"BZh", "compressed with bzip2; unpack it, or use: bzip2 -dc FILE | lprisk ... -"},
    Signature{"\xFD\x37zXZ", "compressed with xz; unpack it, or use: xz -dc FILE | lprisk ... -"},
    Signature{"\x28\xB5\x2F\xFD",
              "compressed with zstd; unpack it, or use: zstd -dc FILE | lprisk ... -"},
    Signature{"7z\xBC\xAF", "a compressed 7-Zip archive; unpack it"},
    Signature{"Rar!\x1A", "a compressed RAR archive; unpack it"},
    Signature{"PAR1\x15", "a Parquet file; export it as CSV"},
    Signature{"ARROW1\0"sv, "an Arrow or Feather file; export it as CSV"},
    Signature{"\x89HDF", "an HDF5 file; export it as CSV"},
    Signature{"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"},
    Signature{"MATLAB 5.0 MAT", "a MATLAB file; write the table with writematrix"},
    Signature{"SQLite format 3", "an SQLite database; export the table as CSV"},
    Signature{"%PDF-", "a PDF document; get the table as CSV"},
    Signature{"\xFF\xFE\0\0"sv, "UTF-32 text; save it as UTF-8"},
    Signature{"\0\0\xFE\xFF"sv, "UTF-32 text; save it as UTF-8"},
    Signature{"version https://git-lfs", "a Git LFS pointer; fetch the data with git lfs pull"},
};

void refuse_markup(std::string_view start) {
  std::string opening = fold(start.substr(0, 64));
  std::erase(opening, ' ');
  for (const std::string_view tag : {"<!doctype", "<html", "<?xml", "<table"}) {
    if (opening.starts_with(tag)) {
      fail("this is a web page or XML; download the raw file, or save the table as CSV");
    }
  }
  for (const std::string_view bracket : {"{\"", "[{", "[["}) {
    if (opening.starts_with(bracket)) fail("this is JSON; export the table as CSV");
  }
}

[[noreturn]] void fail_to_read() {
  fail("cannot be read: {}", std::generic_category().message(errno));
}

}  // namespace

void Input::Close::operator()(std::FILE* file) const {
  if (file != stdin) std::fclose(file);
}

Input::Input(const Source& source) {
  if (source.text) {
    memory_ = *source.text;
    size_ = memory_.size();
  } else {
    open(source.name);
  }
  read_piece();
  if (pending_.empty()) fail("the file is empty");
  for (const Signature& signature : signatures) {
    if (pending_.starts_with(signature.start)) fail("this is {}", signature.advice);
  }
  detect_encoding();
}

void Input::open(const std::string& path) {
  file_.reset(path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  if (!file_) fail_to_read();
  struct stat status {};
  if (fstat(fileno(file_.get()), &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = static_cast<std::size_t>(status.st_size);
  }
}

void Input::read_piece() {
  if (!file_) {
    pending_ += memory_.substr(0, piece_bytes);
    memory_.remove_prefix(std::min(piece_bytes, memory_.size()));
    return;
  }
  if (std::feof(file_.get()) != 0) return;
  const std::size_t kept = pending_.size();
  pending_.resize(kept + piece_bytes);
  pending_.resize(kept + std::fread(pending_.data() + kept, 1, piece_bytes, file_.get()));
  if (std::ferror(file_.get()) != 0) fail_to_read();
}

void Input::detect_encoding() {
  // Without a mark, UTF-16 shows in the zero that stands beside each digit.
  std::array<std::size_t, 2> zeros{};
  std::size_t controls = 0;
  for (std::size_t i = 0; i < pending_.size(); ++i) {
    const auto byte = static_cast<unsigned char>(pending_[i]);
    zeros[i % 2] += byte == 0;
    controls += byte < ' ' && (byte < '\t' || byte > '\r');
  }
  const auto mostly_zero = [&](std::size_t side) {
    return zeros[side] > pending_.size() / 4 && zeros[1 - side] <= zeros[side] / 8;
  };
  if (pending_.starts_with("\xFF\xFE") || mostly_zero(1)) {
    encoding_ = Encoding::utf16_little;
  } else if (pending_.starts_with("\xFE\xFF") || mostly_zero(0)) {
    encoding_ = Encoding::utf16_big;
  } else if (controls > 4 + pending_.size() / 16) {
    fail("this is a binary file, not text; export the table as CSV");
  } else {
    refuse_markup(pending_);
  }
}

void Input::transcode_to(std::string& text) {
  namespace utf = boost::locale::utf;
  const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
  std::u16string units(pending_.size() / 2, u'\0');
  for (std::size_t i = 0; i < units.size(); ++i) {
    units[i] = static_cast<char16_t>(static_cast<unsigned char>(pending_[2 * i + high]) << 8 |
                                     static_cast<unsigned char>(pending_[2 * i + 1 - high]));
  }
  auto done = units.cbegin();
  for (auto next = done; next != units.cend(); done = next) {
    const utf::code_point c = utf::utf_traits<char16_t>::decode(next, units.cend());
    if (c == utf::incomplete) break;
    if (c == utf::illegal) fail("the UTF-16 text is damaged; save the file again as UTF-8");
    utf::utf_traits<char>::encode(c, std::back_inserter(text));
  }
  if (done == units.cbegin()) fail("the UTF-16 text ends in the middle of a character");
  pending_.erase(0, 2 * static_cast<std::size_t>(done - units.cbegin()));
}

bool Input::append_to(std::string& text) {
  if (pending_.empty()) return false;
  if (encoding_ == Encoding::bytes) {
    text += pending_;
    pending_.clear();
  } else {
    transcode_to(text);
  }
  read_piece();
  return true;
}

}  // namespace lprisk::reader
