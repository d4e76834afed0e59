// Opens a source, refuses what is not text, and decodes the rest.
#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include <iconv.h>
#include <sys/stat.h>

#include <lprisk/apps/reader/bytes/records.hpp>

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

/// iconv's name for the encoding of a file that starts so. Empty if there is nothing to decode.
std::string choose_encoding(std::string_view start, Encoding given) {
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  const bool utf8 = start.starts_with("\xEF\xBB\xBF") || (given.unless_utf8 && is_utf8(start));
  if (!given.name.empty() && !utf8) return std::move(given.name);

  // Without a mark, UTF-16 shows in the zero that stands beside each digit.
  std::array<std::size_t, 2> zeros{};
  std::size_t controls = 0;
  for (std::size_t i = 0; i < start.size(); ++i) {
    const auto byte = static_cast<unsigned char>(start[i]);
    zeros[i % 2] += byte == 0;
    controls += byte < ' ' && (byte < '\t' || byte > '\r');
  }
  if (zeros[1] > start.size() / 4 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > start.size() / 4 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  if (controls > 4 + start.size() / 16) {
    fail("this is a binary file, not text; export the table as CSV");
  }
  refuse_markup(start);
  return {};
}

}  // namespace

Input::Input(const Source& source, Encoding encoding) : memory_(source.text.value_or("")) {
  size_ = memory_.size();
  if (!source.text) open(source.name);
  read_piece();
  if (pending_.empty()) fail("the file is empty");
  for (const Signature& signature : signatures) {
    if (pending_.starts_with(signature.start)) fail("this is {}", signature.advice);
  }
  encoding_ = choose_encoding(pending_, std::move(encoding));
  if (encoding_.empty()) return;
  iconv_t decoder = iconv_open("UTF-8", encoding_.c_str());
  if (reinterpret_cast<std::intptr_t>(decoder) == -1) {
    fail("this system cannot decode {}; --encoding takes a name that iconv -l lists, such as gbk",
         quote(encoding_));
  }
  decoder_.reset(decoder, iconv_close);
}

void Input::open(const std::string& path) {
  std::FILE* file = path == "-" ? stdin : std::fopen(path.c_str(), "rb");
  if (file == nullptr) fail_to_read();
  file_.reset(file, [](std::FILE* done) { return done == stdin ? 0 : std::fclose(done); });
  struct stat status {};
  if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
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

/// Leaves a character that the end of the piece has cut for the next call.
void Input::decode_to(std::string& text) {
  std::string decoded(4 * pending_.size() + 16, '\0');
  char* from = pending_.data();
  char* to = decoded.data();
  std::size_t left = pending_.size(), room = decoded.size();
  errno = 0;
  iconv(static_cast<iconv_t>(decoder_.get()), &from, &left, &to, &room);
  decoded_lines_ += std::count(decoded.data(), to, '\n');
  if ((left > 0 && errno == EILSEQ) || left == pending_.size()) {
    fail("line {} is not {} text; name the right encoding with --encoding", decoded_lines_ + 1,
         clean(encoding_));
  }
  text.append(decoded.data(), to);
  pending_.erase(0, pending_.size() - left);
}

bool Input::append_to(std::string& text) {
  if (pending_.empty()) return false;
  if (decoder_) {
    decode_to(text);
  } else {
    text += pending_;
    pending_.clear();
  }
  read_piece();
  return true;
}

}  // namespace lprisk::reader
