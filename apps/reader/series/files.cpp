// Several files of prices, as downloads of one ticker at a time leave them.
#include <lprisk/apps/reader/series/panel.hpp>

namespace lprisk::reader {
namespace {

/// "BRK.B" for "data/BRK.B.csv".
std::string stem(const Source& source) {
  const std::string path = display_name(source);
  const std::string file = path.substr(path.rfind('/') + 1);
  const std::string name = clean(file.substr(0, file.rfind('.')));
  return name.empty() ? "." + path : name;
}

/// Each remark is made once, and each warning names its file.
void gather(Log& all, const Log& own, const std::string& file) {
  for (const std::string& remark : own.remarks) {
    if (all.remarks.size() < 8 && std::ranges::count(all.remarks, remark) == 0)
      all.remarks.push_back(remark);
  }
  for (const std::string& warning : own.warnings) all.warn("{}: {}", file, warning);
}

}  // namespace

Panel join_files(const std::vector<Source>& sources, const ReturnsRequest& request,
                 const Format& format, Log& log) {
  if (!request.probabilities.empty()) fail("--probabilities needs a single file");
  ReturnsRequest each = request;
  each.assets.clear();
  std::vector<Panel> parts;
  std::vector<std::string> names, wanted = request.assets, excluded = format.exclude;
  for (const Source& source : sources) {
    const auto is_file = [&](const std::string& name) { return fold(name) == fold(stem(source)); };
    if (std::ranges::any_of(format.exclude, is_file)) {
      std::erase_if(excluded, is_file);
      std::erase_if(wanted, is_file);
      continue;
    }
    with_grid(source, format, FileKind::one_of_several, [&](Grid& grid) {
      // What is no column of any file must be an asset.
      const std::vector<std::string> others = std::exchange(grid.other_exclusions, {});
      std::erase_if(excluded,
                    [&](const std::string& name) { return std::ranges::count(others, name) == 0; });
      Panel& part =
          parts.emplace_back(make_panel(grid, each, format.date_order, FileKind::one_of_several));
      if (part.dates.empty())
        fail("files are joined by date, and this has no dates; name them with --date-column");
      if (part.doubtful_dates)
        fail(
            "files are joined by date, and these may have the day or the month first; pass "
            "--date-order dmy or --date-order mdy");
      if (part.width() == 1) part.names = {stem(source)};
      for (Origin& origin : part.origins) origin.file = display_name(source);
      for (const std::string& name : part.names) {
        if (std::ranges::count(names, name) == 0) names.push_back(name);
      }
      gather(log, grid.log, display_name(source));
    });
  }
  if (parts.empty() || wanted.empty() != request.assets.empty()) fail("no file is left to read");
  std::vector<std::string> chosen;
  for (const std::size_t k : choose_names(names, wanted, excluded)) chosen.push_back(names[k]);
  return join(parts, std::move(chosen), log);
}

}  // namespace lprisk::reader
