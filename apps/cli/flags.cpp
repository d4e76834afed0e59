#include <charconv>
#include <cmath>

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <lprisk/apps/cli/flags.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::cli {
namespace {

template <class Number>
bool parse_whole_text(std::string_view text, Number& value) {
  if (text.starts_with('+')) text.remove_prefix(1);
  const char* end = text.data() + text.size();
  const auto whole = [end](auto result) { return result.ec == std::errc() && result.ptr == end; };
  if constexpr (std::is_integral_v<Number>) {
    return whole(std::from_chars(text.data(), end, value));
  } else {
    return whole(fast_float::from_chars(text.data(), end, value));
  }
}

[[noreturn]] void reject(const std::string& flag, const std::string& text, std::string_view rule) {
  throw InvalidInput(fmt::format("{} is '{}', but it must be {}", flag, text, rule));
}

}  // namespace

double parse_number(const std::string& flag, const std::string& text) {
  double value = 0;
  if (!parse_whole_text(text, value) || !std::isfinite(value)) {
    reject(flag, text, "a finite number, written like 0.05 or 5e-2");
  }
  return value;
}

std::uint64_t parse_count(const std::string& flag, const std::string& text, std::uint64_t least,
                          std::uint64_t most) {
  std::uint64_t value = 0;
  bool whole = parse_whole_text(text, value);
  if (double real = 0; !whole && parse_whole_text(text, real)) {
    whole = real >= 0 && real < 0x1p64 && real == std::floor(real);
    if (whole) value = static_cast<std::uint64_t>(real);
  }
  if (!whole || value < least || value > most) {
    reject(flag, text,
           fmt::format("a whole number from {} to {}", least,
                       most == UINT64_MAX ? "2^64 - 1" : std::to_string(most)));
  }
  return value;
}

std::vector<std::string> parse_list(const std::string& flag, const std::string& text) {
  std::vector<std::string> items;
  const std::string ended = text + ',';
  for (std::size_t start = 0; start < ended.size();) {
    const std::size_t close = ended[start] == '"' ? ended.find("\",", start + 1) : ended.npos;
    const bool quoted = close != ended.npos;
    const std::size_t end = quoted ? close : ended.find(',', start);
    items.push_back(ended.substr(start + quoted, end - start - quoted));
    start = end + 1 + quoted;
  }
  if (std::count(items.begin(), items.end(), "") > 0) reject(flag, text, "names between commas");
  return items;
}

void Flags::add(const Label& label, std::function<Value(const std::string&)> read) {
  declared_.push_back({label, section_, std::move(read)});
}

void Flags::reject_choice(const Label& label, const std::string& text) {
  reject(label.name, text, "one of " + label.placeholder);
}

void Flags::toggle(const std::string& name, const std::string& help, std::function<void()> action) {
  add({name, "", help}, [action = std::move(action)](const std::string&) {
    action();
    return Value(true);
  });
}

void Flags::toggle(const std::string& name, const std::string& help, bool& target) {
  toggle(name, help, [&target] { target = true; });
}

void Flags::text(const Label& label, std::string& target) {
  add(label, [&target, name = label.name](const std::string& text) {
    if (text.empty()) throw InvalidInput(name + " is empty");
    return Value(target = text);
  });
}

void Flags::texts(const Label& label, std::vector<std::string>& target) {
  add(label, [&target](const std::string& text) {
    target.push_back(text);
    return Value(target);
  });
  declared_.back().repeats = true;
}

void Flags::list(const Label& label, std::vector<std::string>& target) {
  add(label, [&target, name = label.name](const std::string& text) {
    for (std::string& item : parse_list(name, text)) target.push_back(std::move(item));
    return Value(target);
  });
  declared_.back().repeats = true;
}

void Flags::paths(const Label& label, std::string& first, std::vector<std::string>& others) {
  add(label, [&first, &others, name = label.name](const std::string& text) {
    if (text.empty()) throw InvalidInput(name + " is empty");
    if (first.empty()) return Value(first = text);
    others.push_back(text);
    std::vector<std::string> all = others;
    all.insert(all.begin(), first);
    return Value(all);
  });
  declared_.back().repeats = true;
}

void Flags::read(const Flag& flag, const std::vector<std::string>& texts) {
  if (texts.empty()) return;
  if (texts.size() > 1 && !flag.repeats && !flag.label.placeholder.empty()) {
    throw InvalidInput(flag.label.name + " is given more than once");
  }
  Value value;
  for (const std::string& text : texts) value = flag.read(text);
  values_.emplace_back(flag.label.name, std::move(value));
}

bool Flags::given(const std::string& name) const {
  return std::any_of(values_.begin(), values_.end(),
                     [&](const auto& value) { return value.first == name; });
}

void Flags::refuse(const std::vector<std::string>& names, const std::string& reason) const {
  for (const std::string& name : names) {
    if (given(name)) throw InvalidInput(fmt::format("{} {}", name, reason));
  }
}

}  // namespace lprisk::cli
